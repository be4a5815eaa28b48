package dev.tenon.agent.internal.schema;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaException;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JSON schema for a final answer. Nothing that it refers to is fetched. */
public final class AnswerSchema {
    private static final int MAX_REPORTED = 10;
    private static final Pattern FENCED = Pattern.compile("(?s)```\\w*\\n(.*)\\n```");
    private static final ObjectReader JSON = new ObjectMapper()
            .reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES);

    private final JsonNode json;
    private final Schema schema;

    /** An answer as compact JSON, and all that is wrong with it. */
    public record Checked(String json, List<String> problems) {}

    /**
     * Reads a schema, of draft 2020-12 unless it names another.
     *
     * @throws IllegalArgumentException if it is not valid
     */
    public AnswerSchema(String text) {
        SchemaRegistry registry = SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12,
                builder -> builder.schemaLoader(loader -> loader.fetchRemoteResources(false)));
        try {
            json = JSON.readTree(text);
            if (json.isMissingNode()) {
                throw new IllegalArgumentException("it is empty");
            }
            schema = registry.getSchema(json);
            schema.initializeValidators();
            List<String> problems = problems(
                    registry.getSchema(SchemaLocation.of(
                            schema.getSchemaContext().getDialect().getId())),
                    json);
            if (!problems.isEmpty()) {
                throw new IllegalArgumentException("it is not a JSON schema: " + problems.get(0));
            }
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("it is not valid JSON: " + e.getOriginalMessage(), e);
        } catch (SchemaException e) {
            throw new IllegalArgumentException("it is not a JSON schema that stands alone: " + e.getMessage(), e);
        }
    }

    /** Models like to put JSON in a code block, which is let pass. */
    public Checked check(String answer) {
        Matcher fenced = FENCED.matcher(answer);
        try {
            JsonNode value = JSON.readTree(
                    !answer.strip().matches("(?s)[\\[{\"].*") && fenced.find() ? fenced.group(1) : answer);
            return new Checked(
                    value.toString(), value.isMissingNode() ? List.of("it is empty") : problems(schema, value));
        } catch (JsonProcessingException e) {
            return new Checked("", List.of("it is not JSON: " + e.getOriginalMessage()));
        }
    }

    private static List<String> problems(Schema schema, JsonNode value) {
        return schema.validate(value).stream()
                .limit(MAX_REPORTED)
                .map(error -> error.toString().replaceFirst("^: ", ""))
                .toList();
    }

    @Override
    public String toString() {
        return json.toString();
    }
}
