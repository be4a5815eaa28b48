package dev.tenon.search.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A JSON value, and where in its text it stands.
 *
 * @param name its key; empty if it is not in an object
 * @param keyFrom where its key starts, or else the value
 * @param string a scalar's value; empty for an object or a list
 */
public record JsonSpan(String name, int keyFrom, int from, int to, String string, List<JsonSpan> children) {
    private static final JsonSpan MISSING = new JsonSpan("", 0, 0, 0, "", List.of());

    /** With {@code lenient}, the text may have comments and trailing commas. */
    public static JsonSpan parse(String text, boolean lenient) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .configure(JsonReadFeature.ALLOW_JAVA_COMMENTS, lenient)
                .configure(JsonReadFeature.ALLOW_TRAILING_COMMA, lenient)
                // Python writes these into a notebook's outputs.
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(text.toCharArray())) {
            JsonSpan value = parser.nextToken() == null ? MISSING : read(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more follows the value");
            }
            return value;
        }
    }

    /** Returns a member; one that is not there has no text and no children. */
    public JsonSpan get(String key) {
        return children.stream()
                .filter(child -> child.name.equals(key))
                .findFirst()
                .orElse(MISSING);
    }

    public boolean exists() {
        return to > from;
    }

    /** Returns a string, or the strings of a list joined. */
    String joined() {
        return children.isEmpty()
                ? string
                : children.stream().map(JsonSpan::string).collect(joining());
    }

    /** Returns the line break and the indentation before it, or else the spaces. */
    public String leadIn(String text) {
        int start = keyFrom;
        while (start > 0 && " \t".indexOf(text.charAt(start - 1)) >= 0) {
            start--;
        }
        return text.substring(
                start - (text.startsWith("\r\n", start - 2) ? 2 : text.startsWith("\n", start - 1) ? 1 : 0), keyFrom);
    }

    private static JsonSpan read(JsonParser parser) throws IOException {
        int keyFrom = (int) parser.currentTokenLocation().getCharOffset();
        String name = "";
        if (parser.currentToken() == JsonToken.FIELD_NAME) {
            name = parser.currentName();
            parser.nextToken();
        }
        int from = (int) parser.currentTokenLocation().getCharOffset();
        if (parser.currentToken().isScalarValue()) {
            String value = parser.getText();
            return new JsonSpan(
                    name,
                    keyFrom,
                    from,
                    parser.currentToken() == JsonToken.VALUE_STRING
                            ? (int) parser.currentLocation().getCharOffset()
                            : from + value.length(),
                    value,
                    List.of());
        }
        List<JsonSpan> children = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
            children.add(read(parser));
        }
        return new JsonSpan(
                name, keyFrom, from, (int) parser.currentTokenLocation().getCharOffset() + 1, "", children);
    }
}
