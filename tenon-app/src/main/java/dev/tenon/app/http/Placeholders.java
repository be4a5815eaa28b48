package dev.tenon.app.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Morph's SDK sends a large file as a table of its fragments and a text of placeholders for them. It takes plain code back. */
final class Placeholders {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern TABLE = Pattern.compile("⟪MORPH_DEFINITIONS_BEGIN_(\\w+)⟫\\n");

    /** A few bytes of placeholders can stand for any amount of text. */
    private static final int MAX_SIZE = 16 << 20;

    private Placeholders() {}

    static String expand(String code) throws HttpError {
        Matcher table = TABLE.matcher(code);
        if (!table.lookingAt()) {
            return code;
        }
        String divide = "\n⟪MORPH_DEFINITIONS_END_%s⟫\n⟪MORPH_CODE_BEGIN_%<s⟫\n".formatted(table.group(1));
        int end = code.indexOf(divide, table.end());
        if (end < 0) {
            throw HttpError.invalid("The table of placeholders has no end.");
        }
        Map<String, String> fragments = fragments(code.substring(table.end(), end));
        StringBuilder whole = new StringBuilder();
        Matcher placeholder = Pattern.compile("⟪M" + table.group(1) + ":\\d+:[^⟫]{1,500}⟫")
                .matcher(code.substring(end + divide.length()));
        while (placeholder.find()) {
            String fragment = fragments.get(placeholder.group());
            if (fragment == null || whole.length() + fragment.length() > MAX_SIZE) {
                throw fragment == null
                        ? HttpError.invalid("The table does not have " + placeholder.group() + ".")
                        : new HttpError(413, "too_large", "The code can have at most 16 MB.");
            }
            placeholder.appendReplacement(whole, "");
            whole.append(fragment);
        }
        return placeholder.appendTail(whole).toString();
    }

    /** The SDK adds the rules for placeholders to the instruction, and their words would be taken for the user's. */
    static String withoutRules(String instruction) {
        int rules = instruction.lastIndexOf("\n\nLARGE-FILE ANCHOR PROTOCOL:");
        return rules < 0 ? instruction : instruction.substring(0, rules);
    }

    private static Map<String, String> fragments(String table) throws HttpError {
        Map<String, String> fragments = new HashMap<>();
        for (String row : table.split("\n", -1)) {
            int equals = row.indexOf("⟫=") + 1;
            try {
                fragments.put(
                        row.substring(0, equals),
                        JSON.readTree(row.substring(Math.min(row.length(), equals + 1)))
                                .asText());
            } catch (JsonProcessingException e) {
                throw HttpError.invalid("A row of the table of placeholders is not valid.");
            }
        }
        return fragments;
    }
}
