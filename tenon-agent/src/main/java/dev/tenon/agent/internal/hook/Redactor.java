package dev.tenon.agent.internal.hook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.text.Truncation;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes secrets out of what leaves for a webhook: those of the environment, and whatever looks like one. */
final class Redactor {
    private static final String MARK = "[secret]";
    private static final String SECRET_NAME = "(?:key|token|secret|pass(?:w(?:or)?d)?|pwd|credentials?)";
    private static final int MIN_SECRET_LENGTH = 8;
    private static final Pattern SHAPES = Pattern.compile(String.join(
            "|",
            "-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[^-]*+",
            "\\b(?:sk-|[sr]k_live_|gh[opsur]_|github_pat_|glpat-|xox[abeprs]-|npm_|AIza|AKIA|ASIA)[\\w-]{16,}+",
            "\\beyJ[\\w-]{8,}+\\.[\\w.-]{8,}+",
            "(?<=://)[^\\s/:@]{0,100}+:[^\\s/@]{1,200}+(?=@)",
            "(?<=hooks\\.slack\\.com/|/api/webhooks/|api\\.telegram\\.org/bot)\\S++"));
    private static final Pattern NAMED =
            Pattern.compile("(?i)(\\s(?:-u|--user) ?[^\\s:]{1,100}+:|\\bmysql[^\\n]{0,200} -p|" + SECRET_NAME
                    + "(?:_\\w{1,30}+)?[\"']? ?[:=] ?|--" + SECRET_NAME
                    + " |\\b(?:Bearer|Basic) )(?:\"[^\"\\n]{4,}+|'[^'\\n]{4,}+|[^\\s\"',;&]{6,}+)");

    private final List<String> known;

    Redactor(Map<String, String> environment, String url) {
        known = Stream.concat(
                        Stream.of(url),
                        environment.entrySet().stream()
                                .filter(variable ->
                                        variable.getKey().matches("(?i)(?!(?:OLD)?PWD$).*" + SECRET_NAME + ".*"))
                                .map(variable -> variable.getValue().strip()))
                .filter(value -> value.length() >= MIN_SECRET_LENGTH)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    String of(String text) {
        String clean = text;
        for (String secret : known) {
            clean = clean.replace(secret, MARK);
        }
        return NAMED.matcher(SHAPES.matcher(clean).replaceAll(MARK)).replaceAll("$1" + MARK);
    }

    /** Returns a copy in which each string is cleaned, and only then shortened. */
    JsonNode of(JsonNode json, int longest) {
        if (json.isTextual()) {
            return JsonNodeFactory.instance.textNode(Truncation.withEllipsis(of(json.asText()), longest));
        }
        if (json.isArray()) {
            return JsonNodeFactory.instance
                    .arrayNode()
                    .addAll(json.valueStream().map(item -> of(item, longest)).toList());
        }
        ObjectNode copy = JsonNodeFactory.instance.objectNode();
        json.forEachEntry((name, value) ->
                copy.set(name, name.matches("(?i).*" + SECRET_NAME) ? copy.textNode(MARK) : of(value, longest)));
        return json.isObject() ? copy : json;
    }
}
