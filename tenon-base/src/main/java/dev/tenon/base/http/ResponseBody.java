package dev.tenon.base.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The body of a response, read line by line. Unlike the client's own stream, it can be interrupted and times out. */
public final class ResponseBody implements AutoCloseable {
    private static final Duration END_TIMEOUT = Duration.ofMillis(50);

    private static final long MAX_SIZE = 256L << 20;

    /** Some bytes; or the end, which has no bytes and may have a cause. */
    private record Arrival(
            List<ByteBuffer> bytes, boolean last, @Nullable Throwable failure) {}

    private final HttpResponse<?> response;
    private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
    private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
    private final Deque<ByteBuffer> unread = new ArrayDeque<>();
    private Duration silence;
    private long size;
    private boolean ended;

    ResponseBody(HttpResponse<Flow.Publisher<List<ByteBuffer>>> response, Duration silence) {
        this.response = response;
        this.silence = silence;
        response.body().subscribe(new Flow.Subscriber<>() {
            @Override
            public void onSubscribe(Flow.Subscription started) {
                subscription.complete(started);
                started.request(1);
            }

            @Override
            public void onNext(List<ByteBuffer> bytes) {
                arrivals.add(new Arrival(bytes, false, null));
            }

            @Override
            public void onError(Throwable failure) {
                arrivals.add(new Arrival(List.of(), true, failure));
            }

            @Override
            public void onComplete() {
                arrivals.add(new Arrival(List.of(), true, null));
            }
        });
    }

    public int status() {
        return response.statusCode();
    }

    public Optional<String> header(String name) {
        return response.headers().firstValue(name);
    }

    public boolean hasType(String mediaType) {
        return header("Content-Type").orElse("").startsWith(mediaType);
    }

    /** Gives the server a moment to end a body that has no more to say, so that the connection can be used again. */
    public void drain() throws InterruptedException {
        silence = END_TIMEOUT;
        try {
            await();
        } catch (IOException e) {
            close();
        }
    }

    /** Returns the next line without its line end. It is decoded only when whole, so a character may span two packets. */
    public Optional<String> nextLine() throws IOException, InterruptedException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (!unread.isEmpty() || await()) {
            ByteBuffer bytes = unread.peek();
            while (bytes != null && bytes.hasRemaining()) {
                byte next = bytes.get();
                if (next == '\n') {
                    return Optional.of(line.toString(UTF_8).replaceFirst("\r$", ""));
                }
                line.write(next);
            }
            unread.poll();
        }
        return line.size() == 0 ? Optional.empty() : Optional.of(line.toString(UTF_8));
    }

    /** Returns the next bytes as they arrived; nothing at the end. */
    public Optional<ByteBuffer> nextBytes() throws IOException, InterruptedException {
        while (unread.isEmpty()) {
            if (!await()) {
                return Optional.empty();
            }
        }
        return Optional.of(unread.remove());
    }

    /** Returns all that is left. */
    public String text() throws IOException, InterruptedException {
        StringJoiner text = new StringJoiner("\n");
        for (Optional<String> line = nextLine(); line.isPresent(); line = nextLine()) {
            text.add(line.get());
        }
        return text.toString();
    }

    private boolean await() throws IOException, InterruptedException {
        if (ended) {
            return false;
        }
        Arrival arrival = arrivals.poll(silence.toMillis(), TimeUnit.MILLISECONDS);
        if (arrival == null) {
            throw new HttpTimeoutException("stalled");
        }
        if (arrival.failure() != null) {
            throw new IOException("it ended before the answer did", arrival.failure());
        }
        size += arrival.bytes().stream().mapToInt(ByteBuffer::remaining).sum();
        if (size > MAX_SIZE) {
            throw new IOException("the answer is larger than " + (MAX_SIZE >> 20) + " MB");
        }
        unread.addAll(arrival.bytes());
        ended = arrival.last();
        if (!ended) {
            subscription.join().request(1);
        }
        return !ended;
    }

    /** Closes the connection if the body has not been read to its end. */
    @Override
    public void close() {
        subscription.join().cancel();
    }

    /** Returns the data of the next server-sent event that has any; nothing at the end of the stream. */
    public Optional<String> nextEvent() throws IOException, InterruptedException {
        StringJoiner data = new StringJoiner("\n");
        for (Optional<String> line = nextLine(); line.isPresent(); line = nextLine()) {
            if (line.get().startsWith("data:")) {
                data.add(line.get().substring("data:".length()).strip());
            } else if (line.get().isEmpty() && data.length() > 0) {
                break;
            }
        }
        return data.length() == 0 ? Optional.empty() : Optional.of(data.toString());
    }
}
