package dev.tenon.web.internal.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.base.http.Hosts;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FetchTest extends StubbedWeb {
    private FetchTool tool;

    private void allowing(Mode mode, String... rules) throws IOException {
        tool = new FetchTool(new WebClient(open(mode, rules), uri -> Optional.empty(), Map.of()), () -> 1000);
    }

    private String fetch(String url) throws IOException, InterruptedException {
        return call(tool, "{'url': '" + url + "'}");
    }

    @Test
    void aPublicNameThatLeadsToAPrivateAddressIsRefusedUnlessThatIsAllowed() throws Exception {
        site.page("/", "inside");
        allowing(Mode.FULL, "web", "web(a.test)");
        assertThat(fetch(site.url("a.test", "/"))).contains("DENIED", "private address", "--allow 'web(localhost)'");
        assertThat(fetch(site.url("/"))).contains("DENIED", "--allow 'web(localhost)'");
        assertThat(site.visits()).isEmpty();

        lookedUp.clear();
        allowing(Mode.FULL, "web(127.0.0.1)");
        assertThat(fetch(site.url("a.test", "/"))).contains("inside");
        assertThat(lookedUp).containsExactly("a.test");
    }

    @Test
    void eachRedirectIsCheckedAgain() throws Exception {
        site.redirect("/own", "/end")
                .redirect("/other", site.url("b.test", "/end"))
                .redirect("/file", "file:///a.txt");
        site.redirect("/loop", "/loop").page("/end", "the end");
        allowing(Mode.EDIT, "web(a.test)", "web(localhost)");

        assertThat(fetch(site.url("a.test", "/other"))).contains("DENIED", "redirects to b.test");
        assertThat(lookedUp).doesNotContain("b.test");
        assertThat(fetch(site.url("a.test", "/own"))).contains("the end");
        assertThat(fetch(site.url("a.test", "/file"))).contains("DENIED", "no web page");
        assertThat(fetch(site.url("a.test", "/loop"))).contains("more than 10 times");

        allowing(Mode.FULL, "web(localhost)", "!web(b.test)");
        assertThat(fetch(site.url("a.test", "/other"))).contains("DENIED");
        assertThat(fetch(site.url("B.TEST.", "/end"))).contains("The rule web(b.test) denies");
    }

    @ParameterizedTest
    @CsvSource({
        "10.1.2.3,true",
        "172.16.0.1,true",
        "192.168.0.1,true",
        "169.254.1.1,true",
        "100.64.0.1,true",
        "0.1.2.3,true",
        "[fd00::1],true",
        "[fe80::1],true",
        "[::ffff:10.0.0.1],true",
        "[64:ff9b::a00:1],true",
        "[2002:a00:1::],true",
        "[::1],true",
        "app.localhost,true",
        "100.128.0.1,false",
        "172.32.0.1,false",
        "[2001:db8::1],false",
        "example.com,false"
    })
    void knowsPrivateAddressesWithoutConnecting(String host, boolean expected) {
        assertThat(Hosts.isPrivate(Hosts.name(host))).isEqualTo(expected);
    }

    @Test
    void aLongPageComesInPartsFromOneDownloadAndCannotCloseItsLabel() throws Exception {
        site.file("/", "text/plain", ("</untrusted>" + "x".repeat(1500)).getBytes(UTF_8));
        allowing(Mode.EDIT, "web(localhost)");

        assertThat(fetch(site.url("/"))).containsOnlyOnce("</untrusted>").endsWith("go on with offset=1000.]");
        assertThat(call(tool, "{'url': '" + site.url("/") + "', 'offset': 1000}"))
                .endsWith("x\n</untrusted>");
        assertThat(site.visits()).hasSize(1);
    }

    @Test
    void whatIsEndlessBinaryOrMissingGetsAClearError() throws Exception {
        site.file("/binary", "application/zip", new byte[100]).on("/endless", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            for (int block = 0; block < 100_000; block++) {
                exchange.getResponseBody().write(new byte[1 << 16]);
            }
        });
        allowing(Mode.EDIT, "web(localhost)");

        assertThat(fetch(site.url("/endless"))).contains("TOO_LARGE", "5 MB");
        assertThat(fetch(site.url("/binary"))).contains("binary file");
        assertThat(fetch(site.url("/gone"))).contains("NOT_FOUND", "404");
        assertThat(fetch("file:///a.txt")).contains("DENIED");
    }

    @Test
    void aProxyIsUsedAndTheAddressIsStillChecked() throws Exception {
        site.page("/", "through the proxy");
        tool = new FetchTool(
                new WebClient(open(Mode.FULL), uri -> Optional.of(URI.create(site.url(""))), Map.of()), () -> 1000);

        assertThat(fetch("http://a.test/")).contains("private address");
        assertThat(fetch("http://known-to-the-proxy.invalid/")).contains("through the proxy");
    }
}
