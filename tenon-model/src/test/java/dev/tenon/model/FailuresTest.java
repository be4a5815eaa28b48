package dev.tenon.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.model.ModelException.Kind;
import dev.tenon.model.internal.layer.Retries;
import dev.tenon.model.provider.ModelSetup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class FailuresTest {
    private static final Model.Request HELLO =
            new Model.Request("", List.of(new Message.User("Hello".repeat(200))), List.of());
    private static final byte[] HALF = "data: {\"choices\":[{\"delta\":{\"content\":\"Half\"}}]}\n\n".getBytes(UTF_8);

    private final List<Model.Delta.Retry> retries = new ArrayList<>();
    private ScriptedServer server;

    @BeforeEach
    void start() throws IOException {
        server = new ScriptedServer();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private Model.Reply send(int maxRetries) throws Exception {
        Model once = server.model("openai/small")
                .retries(0)
                .stallAfter(Duration.ofSeconds(2))
                .open();
        return new Retries(once, maxRetries, Duration.ofMillis(4)).send(HELLO, delta -> {
            if (delta instanceof Model.Delta.Retry retry) {
                retries.add(retry);
            }
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        400 | {'error':{'message':'API key not valid.'}}                                | KEY      | 0
        403 | nope                                                                      | KEY      | 0
        400 | {'error':{'message':'prompt is too long: 9000 tokens > 8000 maximum'}}    | OVERFLOW | 8000
        400 | {'error':'The maximum context length is 4096 tokens.'}                    | OVERFLOW | 4096
        429 | {'error':{'message':'Request too large for m (TPM): Limit 30000, Requested 50000'}} | OVERFLOW | 30000
        429 | {'error':{'message':'Quota: input_token_count, limit: 100'}}              | OVERFLOW | 100
        429 | {'error':{'message':'Quota: input_token_count, limit: 100000'}}           | PASSING  | 0
        429 | {'error':{'message':'No money.','code':'insufficient_quota'}}             | OTHER    | 0
        529 | {'error':{'message':'Overloaded'}}                                        | PASSING  | 0
        500 | {'error':{'message':'tools need the --jinja flag'}}                       | OTHER    | 0
        200 | {'error':{'type':'overloaded_error'}}                                     | PASSING  | 0
        200 | {'error':{'code':400,'message':'Bad'}}                                    | OTHER    | 0
        200 | {'hello':'world'}                                                         | OTHER    | 0
        """)
    void aFailureIsToldByItsWordsAsMuchAsByItsStatus(int status, String body, Kind kind, int window) {
        server.responds(status, body.replace('\'', '"')).responds(status, body.replace('\'', '"'));

        assertThatThrownBy(() -> send(1)).isInstanceOfSatisfying(ModelException.class, failure -> {
            assertThat(failure.kind()).isEqualTo(kind);
            assertThat(failure.window().orElse(0)).isEqualTo(window);
        });
        assertThat(server.requests()).hasSize(kind == Kind.PASSING ? 2 : 1);
    }

    @Test
    void busyDroppedAndStalledAnswersAreAskedForAgainAndLeaveNoTrace() throws Exception {
        server.responds(503, "busy")
                .then(exchange -> {
                    exchange.sendResponseHeaders(200, 9999);
                    exchange.getResponseBody().write(HALF);
                })
                .then(exchange -> {
                    exchange.sendResponseHeaders(200, 0);
                    exchange.getResponseBody().write(HALF);
                    exchange.getResponseBody().flush();
                    new CountDownLatch(1).await();
                })
                .says("Whole");

        assertThat(send(3).message().text()).isEqualTo("Whole");
        assertThat(retries.toString()).containsSubsequence("503: busy", "broke", "stalled");
        assertThat(retries).extracting(Model.Delta.Retry::pause).isSorted();
    }

    @Test
    void retryAfterIsHonouredUnlessItIsTooLong() {
        for (String seconds : List.of("0.2", "3600")) {
            server.then(exchange -> {
                exchange.getResponseHeaders().set("Retry-After", seconds);
                ScriptedServer.send(exchange, 429, "Slow down");
            });
        }

        assertThatThrownBy(() -> send(5)).hasMessageContainingAll("Slow down", "wait 60 minutes");
        assertThat(retries).extracting(Model.Delta.Retry::pause).containsExactly(Duration.ofMillis(200));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInterruptClosesTheSocket(boolean afterHeaders) throws Exception {
        try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Model model = new ModelSetup("openai/small", Map.of())
                    .baseUrl("http://localhost:" + listener.getLocalPort())
                    .open();
            CountDownLatch streaming = new CountDownLatch(afterHeaders ? 1 : 0);
            ExecutorService worker = Executors.newSingleThreadExecutor();
            Future<Model.Reply> reply = worker.submit(() -> model.send(HELLO, delta -> streaming.countDown()));
            try (Socket socket = listener.accept()) {
                assertThat(socket.getInputStream().read()).isEqualTo('P');
                socket.getOutputStream()
                        .write(
                                afterHeaders
                                        ? ("HTTP/1.1 200 OK\r\nContent-Length: 9999\r\n\r\n" + new String(HALF, UTF_8))
                                                .getBytes(UTF_8)
                                        : new byte[0]);
                streaming.await();
                worker.shutdownNow();

                socket.setSoTimeout(20_000);
                socket.getInputStream().readAllBytes();
                assertThatThrownBy(reply::get).hasCauseInstanceOf(InterruptedException.class);
            }
        }
    }
}
