package dev.tenon.app.http;

import dev.tenon.apply.Edit;
import dev.tenon.apply.MergeResult;
import dev.tenon.apply.Merger;
import dev.tenon.source.internal.LanguageGuess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One reading of a message with {@code <instruction>}, {@code <code>} and {@code <update>}, in which nothing is escaped. */
record MergePrompt(String instruction, String code, String update) {
    private static final Pattern BEFORE_CODE = Pattern.compile("</instructions?>\\s*<code>");
    private static final Pattern BETWEEN = Pattern.compile("</code>\\s*<update>");
    private static final Pattern TAG = Pattern.compile("<(/?)(code|update)>");
    private static final String END = "</update>";
    private static final int MOST_READINGS = 16;

    /** Returns the merged file. Where the tags leave it open what is code and what is edit, the reading counts that merges. */
    static String merge(String message) throws HttpError {
        List<MergeResult> results = new ArrayList<>();
        for (MergePrompt reading : readings(message.strip())) {
            String code = Placeholders.expand(reading.code);
            results.add(Merger.merge(
                    code,
                    new Edit(
                            LanguageGuess.nameFor(code.isBlank() ? reading.update : code),
                            reading.update,
                            Placeholders.withoutRules(reading.instruction))));
        }
        List<String> merged = results.stream()
                .filter(MergeResult.Merged.class::isInstance)
                .map(result -> ((MergeResult.Merged) result).text())
                .distinct()
                .toList();
        if (merged.size() == 1) {
            return merged.get(0);
        }
        MergeResult.Refused refused = merged.isEmpty()
                ? (MergeResult.Refused) results.get(0)
                : new MergeResult.Refused(
                        MergeResult.Reason.AMBIGUOUS,
                        "The code or the edit has </code><update> in it, and it is not clear where the code ends.");
        throw new HttpError(422, refused.reason().name().toLowerCase(Locale.ROOT), refused.message());
    }

    /** Returns the readings that leave the fewest tags unpaired. */
    private static List<MergePrompt> readings(String message) throws HttpError {
        Matcher opens = BEFORE_CODE.matcher(message);
        boolean instructed = message.startsWith("<instruction") && opens.find();
        String instruction = instructed
                ? message.substring(message.indexOf('>') + 1, Math.max(opens.start(), message.indexOf('>') + 1))
                : "";
        int start = instructed ? opens.end() : "<code>".length();
        List<MatchResult> splits = (instructed || message.startsWith("<code>")) && message.endsWith(END)
                ? BETWEEN.matcher(message)
                        .region(start, Math.max(start, message.length() - END.length()))
                        .results()
                        .limit(MOST_READINGS + 1)
                        .toList()
                : List.of();
        if (splits.isEmpty() || splits.size() > MOST_READINGS) {
            throw HttpError.invalid(
                    splits.isEmpty()
                            ? "The message must be <instruction>...</instruction><code>...</code><update>...</update>; the instruction can be left out."
                            : "The message has </code><update> more than " + MOST_READINGS + " times.");
        }
        NavigableMap<Integer, List<MergePrompt>> byUnpaired = new TreeMap<>();
        for (MatchResult split : splits) {
            MergePrompt reading = new MergePrompt(
                    instruction,
                    message.substring(start, split.start()),
                    message.substring(split.end(), message.length() - END.length()));
            byUnpaired
                    .computeIfAbsent(unpaired(reading.code) + unpaired(reading.update), count -> new ArrayList<>())
                    .add(reading);
        }
        return byUnpaired.firstEntry().getValue();
    }

    private static int unpaired(String text) {
        Map<String, Integer> open = new HashMap<>();
        int closedOnly = 0;
        for (Matcher tag = TAG.matcher(text); tag.find(); ) {
            int depth = open.getOrDefault(tag.group(2), 0) + (tag.group(1).isEmpty() ? 1 : -1);
            closedOnly += depth < 0 ? 1 : 0;
            open.put(tag.group(2), Math.max(0, depth));
        }
        return closedOnly + open.values().stream().mapToInt(depth -> depth).sum();
    }
}
