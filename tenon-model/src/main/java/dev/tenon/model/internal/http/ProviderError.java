package dev.tenon.model.internal.http;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.model.ModelException;
import dev.tenon.model.ModelException.Kind;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A provider's error. Its status alone says little: a bad key can be a 400, and a prompt that is too long a 429. */
public final class ProviderError {
    private static final int MAX_LENGTH = 1000;
    private static final Pattern BAD_KEY = words(
            "api[ _-]?key (?:is )?(?:not valid|invalid|expired)|(?:incorrect|invalid)[ _](?:x-)?api[ _-]?key|authentication_error");
    private static final Pattern TOO_LONG = words(
            "(?:prompt|input) (?:is )?too (?:long|large)|request[ _]too[ _]large|maximum (?:context|prompt) length"
                    + "|context[ _]length[ _]exceeded|(?:exceed|greater than)[^.]{0,40}context|token count.{0,20} exceeds|reduce the length of the messages");
    private static final Pattern WINDOW = words(
            "(?:length is|context size \\(|allowed \\(|tokens >|context length of only|\\): limit) ?(\\d{3,8})\\b");
    private static final Pattern NO_CREDIT =
            words("insufficient_quota|insufficient (?:balance|credits)|credit balance");
    private static final Pattern NO_TOOLS = words("--jinja|not support tools|support tool use|enable-auto-tool-choice");
    private static final Pattern NO_IMAGES = words("image input is not supported|mmproj");
    private static final Pattern BUSY = words(
            "overloaded|rate[ _]?limit|server_error|api_error|unavailable|timed? ?out|internal (?:server )?error");
    /** The model wrote a call that the server could not read. Its next attempt will be another. */
    private static final Pattern BAD_CALL = words("tool_use_failed|output_parse_failed|error parsing tool call");

    private static final Pattern INPUT_QUOTA = words("input_token_count, limit: (\\d{3,8})\\b");
    private static final Pattern RETRY_DELAY = words("(?:\"retryDelay\": ?\"|try again in )(\\d{1,6}(?:\\.\\d+)?)s");

    private final int status;
    private final String body;

    /** Takes the body of an answer, or of an event in one whose status is 200. */
    ProviderError(int status, String body) {
        this.status = status;
        this.body = body.substring(0, Math.min(body.length(), 20 * MAX_LENGTH));
    }

    /** Returns the failure that an event in a stream reports. */
    public static ModelException inStream(JsonNode event) {
        JsonNode error = event.has("error") ? event.get("error") : event;
        int status = error.path("status_code").asInt(error.path("code").asInt());
        return new ProviderError(status >= 400 && status < 600 ? status : 200, error.toString())
                .failure(header -> Optional.empty(), 0);
    }

    /** Returns the failure of a request that had so many bytes. */
    ModelException failure(Function<String, Optional<String>> headers, int requestBytes) {
        // No wait helps a request that is larger than a whole minute's quota. A token has about four bytes.
        Optional<Integer> quota = number(INPUT_QUOTA).filter(limit -> requestBytes / 4 > limit);
        Kind kind = quota.isPresent() ? Kind.OVERFLOW : kind();
        String words = (status == 200 ? "" : "HTTP " + status + ": ") + words();
        return new ModelException(
                kind,
                words + (words.matches("(?s).*[.!?]") ? "" : ".") + advice(kind),
                pause(headers),
                quota.or(() -> number(WINDOW)).map(OptionalInt::of).orElse(OptionalInt.empty()));
    }

    private Kind kind() {
        if (says(BAD_CALL)) {
            return Kind.PASSING;
        }
        if (status == 401 || status == 403 || says(BAD_KEY)) {
            return Kind.KEY;
        }
        if (status == 413 || says(TOO_LONG)) {
            return Kind.OVERFLOW;
        }
        boolean passing = status == 408 || status == 429 || status >= 500 || (status == 200 && says(BUSY));
        return passing && !says(NO_CREDIT) && !says(NO_TOOLS) && !says(NO_IMAGES) ? Kind.PASSING : Kind.OTHER;
    }

    private String advice(Kind kind) {
        if (kind == Kind.KEY) {
            return " Check the API key.";
        }
        if (says(NO_CREDIT) || status == 402) {
            return " Add credit to the account, or use another model.";
        }
        if (says(NO_TOOLS)) {
            return " For a model without tool calling, use --xml-tools.";
        }
        return status == 404 || status / 100 == 3 ? " Check the model's name and the base URL." : "";
    }

    private String words() {
        String words;
        try {
            JsonNode json = new ObjectMapper().readTree(body);
            JsonNode whole = json.isArray() ? json.path(0) : json;
            JsonNode error = whole.has("error") ? whole.get("error") : whole;
            words = Stream.of(
                            error.path("message"),
                            error.path("Message"),
                            error.path("detail"),
                            error.at("/metadata/raw"),
                            error)
                    .filter(JsonNode::isTextual)
                    .map(JsonNode::asText)
                    .collect(joining(": "));
        } catch (JsonProcessingException notJson) {
            words = "";
        }
        String shown = (words.isEmpty() ? body : words).strip();
        return shown.isEmpty() ? "no reason was given" : shown.substring(0, Math.min(shown.length(), MAX_LENGTH));
    }

    private Optional<Duration> pause(Function<String, Optional<String>> headers) {
        Matcher inBody = RETRY_DELAY.matcher(body);
        return headers.apply("Retry-After")
                .or(() -> headers.apply("Retry-After-Ms")
                        .filter(value -> value.matches("\\d{1,9}"))
                        .map(value -> String.format(Locale.ROOT, "%.3f", Long.parseLong(value) / 1e3)))
                .or(() -> inBody.find() ? Optional.of(inBody.group(1)) : Optional.empty())
                .flatMap(ProviderError::secondsOrDate);
    }

    private static Optional<Duration> secondsOrDate(String value) {
        if (value.matches("\\d{1,9}(?:\\.\\d+)?")) {
            return Optional.of(Duration.ofMillis((long) (Double.parseDouble(value) * 1000)));
        }
        try {
            return Optional.of(
                    Duration.between(Instant.now(), ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private boolean says(Pattern pattern) {
        return pattern.matcher(body).find();
    }

    private Optional<Integer> number(Pattern pattern) {
        return pattern.matcher(body).results().findFirst().map(match -> Integer.valueOf(match.group(1)));
    }

    private static Pattern words(String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
    }
}
