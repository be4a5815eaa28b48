package dev.tenon.app.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The body of one request. Its bytes count against what all may have together, from when they arrive until it is closed. */
final class RequestBody implements AutoCloseable {
    private static final int MAX_SIZE = 8 << 20;
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final HttpExchange exchange;
    private final Semaphore budget;
    private int held;

    RequestBody(HttpExchange exchange, Semaphore budget) {
        this.exchange = exchange;
        this.budget = budget;
    }

    JsonNode json() throws IOException, InterruptedException {
        checkSize(Long.parseLong(Objects.toString(exchange.getRequestHeaders().getFirst("Content-Length"), "0")));
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] piece = new byte[1 << 14];
        for (int read = exchange.getRequestBody().read(piece);
                read >= 0;
                read = exchange.getRequestBody().read(piece)) {
            checkSize((long) held + read);
            if (!budget.tryAcquire(read, 1, TimeUnit.SECONDS)) {
                throw HttpError.busy();
            }
            held += read;
            all.write(piece, 0, read);
        }
        try {
            return JSON.readTree(all.toByteArray());
        } catch (JsonProcessingException | CharConversionException e) {
            throw HttpError.invalid("The body is not valid JSON in UTF-8.");
        }
    }

    /** Reads what is left and drops it: a client that is cut off while it sends never sees why it was refused. */
    static void drop(HttpExchange exchange) throws IOException {
        byte[] piece = new byte[1 << 14];
        for (long dropped = 0;
                dropped < 8L * MAX_SIZE && exchange.getRequestBody().readNBytes(piece, 0, piece.length) > 0; ) {
            dropped += piece.length;
        }
    }

    @Override
    public void close() {
        budget.release(held);
    }

    private static void checkSize(long bytes) throws HttpError {
        if (bytes > MAX_SIZE) {
            throw new HttpError(413, "too_large", "A body can have at most " + (MAX_SIZE >> 20) + " MB.");
        }
    }
}
