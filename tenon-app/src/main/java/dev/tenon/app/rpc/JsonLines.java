package dev.tenon.app.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Answers each line of JSON with one line, at once. A bad line gets an answer too, and the next is read as usual. */
public final class JsonLines {
    private static final int MAX_LINE_LENGTH = 160 << 20;

    /** Answers a line that is a JSON value. */
    public interface Answerer {
        JsonNode answer(JsonNode line) throws IOException, InterruptedException;
    }

    /** Takes a line that is a JSON value. */
    public interface Taker {
        void take(JsonNode line) throws IOException, InterruptedException;
    }

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private boolean tooLong;

    private JsonLines(InputStream in) {
        this.in = in;
    }

    /** Answers until the input ends; {@code malformed} is told why a line is not JSON. */
    public static void answer(InputStream in, PrintStream out, Answerer answerer, Function<String, JsonNode> malformed)
            throws IOException, InterruptedException {
        Consumer<JsonNode> lines = linesTo(out);
        read(
                inUtf8(in),
                line -> {
                    lines.accept(answerer.answer(line));
                    if (out.checkError()) {
                        throw new IOException("Nobody reads the answers any more.");
                    }
                },
                why -> lines.accept(malformed.apply(why)));
    }

    /** PowerShell saves a file in UTF-16, which starts with a byte that UTF-8 never has. Such input is read whole. */
    private static InputStream inUtf8(InputStream in) throws IOException {
        InputStream marked = new BufferedInputStream(in);
        marked.mark(1);
        boolean utf16 = marked.read() >= 0xfe;
        marked.reset();
        if (!utf16) {
            return marked;
        }
        byte[] bytes = marked.readNBytes(MAX_LINE_LENGTH + 1);
        if (bytes.length > MAX_LINE_LENGTH) {
            throw new IOException("Input in UTF-16 can have at most " + (MAX_LINE_LENGTH >> 20) + " MB.");
        }
        return new ByteArrayInputStream(new String(bytes, StandardCharsets.UTF_16).getBytes(UTF_8));
    }

    /** Returns what writes each value as one line, from any thread. */
    public static Consumer<JsonNode> linesTo(OutputStream stream) {
        PrintStream lines = new PrintStream(stream, false, UTF_8);
        ObjectMapper json = new ObjectMapper();
        return value -> {
            try {
                byte[] bytes = json.writeValueAsBytes(value);
                synchronized (lines) {
                    lines.writeBytes(bytes);
                    lines.write('\n');
                    lines.flush();
                }
            } catch (JsonProcessingException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    /** Hands over each line until the input ends; {@code malformed} is told why a line is not JSON. */
    public static void read(InputStream in, Taker taker, Consumer<String> malformed)
            throws IOException, InterruptedException {
        ObjectMapper json = new ObjectMapper(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxStringLength(MAX_LINE_LENGTH)
                                .build())
                        .build())
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        JsonLines lines = new JsonLines(in);
        for (Optional<byte[]> line = lines.next(); line.isPresent(); line = lines.next()) {
            try {
                JsonNode value = json.readTree(line.get());
                if (lines.tooLong) {
                    malformed.accept("The line is longer than " + (MAX_LINE_LENGTH >> 20) + " MB");
                } else if (!value.isMissingNode()) {
                    taker.take(value);
                }
            } catch (JsonProcessingException | CharConversionException e) {
                malformed.accept("The line is not valid JSON in UTF-8");
            }
        }
    }

    /** Returns the next line; of one that is too long, none of its bytes. */
    private Optional<byte[]> next() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        tooLong = false;
        while (true) {
            if (position == limit) {
                position = 0;
                limit = Math.max(0, in.read(buffer));
                if (limit == 0) {
                    return line.size() > 0 || tooLong ? Optional.of(line.toByteArray()) : Optional.empty();
                }
            }
            int start = position;
            while (position < limit && buffer[position] != '\n') {
                position++;
            }
            line.write(buffer, start, position - start);
            tooLong |= line.size() > MAX_LINE_LENGTH;
            if (tooLong) {
                line.reset();
            }
            if (position < limit) {
                position++;
                return Optional.of(line.toByteArray());
            }
        }
    }
}
