package dev.tenon.app.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Optional;
import java.util.function.Function;

/** Answers each line of JSON with one line, at once. A bad line gets an answer too, and the next is read as usual. */
public final class JsonLines {
    private static final int LONGEST_LINE = 160 << 20;

    /** Answers a line that is a JSON value. */
    public interface Answerer {
        JsonNode answer(JsonNode line) throws IOException, InterruptedException;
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
        ObjectMapper json = new ObjectMapper(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxStringLength(LONGEST_LINE)
                                .build())
                        .build())
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        JsonLines lines = new JsonLines(in);
        for (Optional<byte[]> line = lines.next(); line.isPresent() && !out.checkError(); line = lines.next()) {
            JsonNode answer;
            try {
                JsonNode question = json.readTree(line.get());
                if (question.isMissingNode() && !lines.tooLong) {
                    continue;
                }
                answer = lines.tooLong
                        ? malformed.apply("The line is longer than " + (LONGEST_LINE >> 20) + " MB")
                        : answerer.answer(question);
            } catch (JsonProcessingException | java.io.CharConversionException e) {
                answer = malformed.apply("The line is not valid JSON in UTF-8");
            }
            out.write(json.writeValueAsBytes(answer));
            out.write('\n');
            out.flush();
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
            tooLong |= line.size() > LONGEST_LINE;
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
