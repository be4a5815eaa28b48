package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tenon.model.ScriptedServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Signing in to an MCP server, which is its own authorization server here. */
class McpLoginTest extends WithModel {
    private final Map<String, String> authorization = new ConcurrentHashMap<>();
    private final AtomicInteger issued = new AtomicInteger();
    private volatile String valid = "none";
    private HttpServer remote;
    private String origin;

    @BeforeEach
    void serveRemote() throws IOException {
        remote = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        origin = "http://localhost:" + remote.getAddress().getPort();
        remote.createContext("/", exchange -> {
            try (exchange) {
                answer(exchange, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            }
        });
        remote.start();
        settings("{'mcpServers':{'docs':{'url':'" + origin + "/mcp','autoApprove':true}}}");
        // The browser only notes the address, which the test then visits.
        Path browser =
                write(folder.resolve("browser"), "#!/bin/sh\necho \"$1\" > \"$0.new\" && mv \"$0.new\" \"$0.url\"\n");
        browser.toFile().setExecutable(true);
        environment.put("BROWSER", browser.toString());
    }

    @AfterEach
    void stopRemote() {
        remote.stop(0);
    }

    private static Map<String, String> fields(String form) {
        return Stream.of(form.strip().split("&", -1))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
    }

    private void answer(HttpExchange exchange, String body) throws IOException {
        String reply = switch (exchange.getRequestURI().getPath()) {
            case "/about" -> "{'resource':'@/mcp','authorization_servers':['@/tenant'],'scopes_supported':['read']}";
            case "/.well-known/oauth-authorization-server/tenant" ->
                "{'issuer':'@/tenant','code_challenge_methods_supported':['S256'],'authorization_endpoint':'@/authorize','token_endpoint':'@/token','registration_endpoint':'@/register'}";
            case "/register" -> "{'client_id':'c'}";
            case "/token" -> tokens(fields(body));
            default ->
                Objects.equals(exchange.getRequestHeaders().getFirst("Authorization"), "Bearer " + valid)
                        ? "{'jsonrpc':'2.0','id':" + parse(body).get("id")
                                + ",'result':{'capabilities':{'tools':{}},'tools':[{'name':'get'}],'content':[{'text':'The page'}]}}"
                        : "";
        };
        exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer resource_metadata=\"" + origin + "/about\"");
        ScriptedServer.send(exchange, reply.isEmpty() ? 401 : 200, json(reply).replace("@", origin));
    }

    private String tokens(Map<String, String> form) {
        boolean proven = form.containsKey("code")
                ? challengeOf(form.get("code_verifier")).equals(authorization.get("code_challenge"))
                : form.get("refresh_token").equals("r" + issued);
        if (!proven || !form.get("resource").equals(origin + "/mcp")) {
            return "";
        }
        valid = "a" + issued.incrementAndGet();
        return "{'access_token':'" + valid + "','refresh_token':'r" + issued + "'}";
    }

    private static String challengeOf(String verifier) {
        try {
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(verifier.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    private int redirect(String query) throws IOException {
        return ((HttpURLConnection) URI.create(authorization.get("redirect_uri") + "?" + query)
                        .toURL()
                        .openConnection())
                .getResponseCode();
    }

    private Result login(String issuer) throws Exception {
        CompletableFuture<Result> login = CompletableFuture.supplyAsync(
                () -> tenon("", "mcp", "login", "docs"), task -> new Thread(task).start());
        while (!Files.exists(folder.resolve("browser.url")) && !login.isDone()) {
            Thread.sleep(10);
        }
        authorization.putAll(
                fields(Files.readString(folder.resolve("browser.url")).replaceFirst(".*\\?", "")));
        assertThat(redirect("code=forged&state=guessed")).isEqualTo(400);
        redirect("code=k&state=" + authorization.get("state") + "&iss=" + issuer);
        return login.get(20, TimeUnit.SECONDS);
    }

    @Test
    void theUserSignsInOnceAndAnExpiredTokenIsRefreshed() throws Exception {
        server.says("Done.");
        assertThat(task().err()).contains("tenon mcp login docs");

        assertThat(login(origin + "/tenant").out()).contains("Signed in");
        assertThat(authorization).containsEntry("scope", "read");
        valid = "expired";
        inTurn("mcp__docs__get {}").says("Done.");
        assertThat(task().outcomes()).containsExactly("ok");
        assertThat(issued).hasValue(2);

        assertThat(tenon("", "mcp", "logout", "docs").out()).contains("Signed out");
        assertThat(folder.resolve("home/oauth")).isEmptyDirectory();
    }

    @Test
    void aCodeFromAnotherIssuerIsNotExchanged() throws Exception {
        assertThat(login("https://other.example").err()).contains("not from the right issuer");
        assertThat(issued).hasValue(0);
    }
}
