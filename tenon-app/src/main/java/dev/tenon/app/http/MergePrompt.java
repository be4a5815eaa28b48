package dev.tenon.app.http;

import dev.tenon.apply.Edit;
import dev.tenon.apply.MergeResult;
import dev.tenon.apply.Merger;
import dev.tenon.source.language.Language;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** One reading of a message with {@code <instruction>}, {@code <code>} and {@code <update>}, in which nothing is escaped. */
record MergePrompt(String instruction, String code, String update) {
    private static final Pattern BEFORE_CODE = Pattern.compile("</instructions?>\\s*<code>");
    private static final Pattern ONLY_CODE = Pattern.compile("\\A<code>");
    private static final Pattern BETWEEN = Pattern.compile("</code>\\s*<update>");
    private static final Pattern TAG = Pattern.compile("<(/?)(instruction|code|update)>");
    private static final int MAX_TAGS = 10_000;
    private static final String END = "</update>";
    private static final int MAX_READINGS = 16;

    /** Returns the merged file. Where the tags leave it open what is code and what is edit, the reading counts that merges. */
    static String merge(String message) throws HttpError {
        List<MergeResult> results = new ArrayList<>();
        for (MergePrompt reading : readings(message.strip())) {
            String code = Placeholders.expand(reading.code);
            results.add(Merger.merge(
                    code,
                    new Edit(
                            Language.guessFileName(code.isBlank() ? reading.update : code),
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
                        "The message has its own tags inside, and it is not clear where the code starts and ends.");
        throw new HttpError(422, refused.reason().name().toLowerCase(Locale.ROOT), refused.message());
    }

    /** Returns the readings that leave the fewest tags unpaired. */
    private static List<MergePrompt> readings(String message) throws HttpError {
        int words = message.startsWith("<instruction") ? message.indexOf('>') + 1 : 0;
        List<MatchResult> opens = (words > 0 ? BEFORE_CODE : ONLY_CODE)
                .matcher(message)
                .results()
                .limit(MAX_READINGS + 1)
                .toList();
        List<MatchResult> splits =
                BETWEEN.matcher(message).results().limit(MAX_READINGS + 1).toList();
        if (opens.size() > MAX_READINGS || splits.size() > MAX_READINGS) {
            throw HttpError.invalid("The message has its own tags more than " + MAX_READINGS + " times.");
        }
        List<MatchResult> tags = TAG.matcher(message)
                .results()
                .limit(opens.size() * splits.size() > 1 ? MAX_TAGS : 0)
                .toList();
        int end = message.endsWith(END) ? message.length() - END.length() : 0;
        int fewest = Integer.MAX_VALUE;
        List<MergePrompt> best = new ArrayList<>();
        for (MatchResult open : opens) {
            for (MatchResult split : splits) {
                int count = open.start() < words || split.start() < open.end() || end < split.end()
                        ? -1
                        : unpaired(tags, words, open.start())
                                + unpaired(tags, open.end(), split.start())
                                + unpaired(tags, split.end(), end);
                if (count >= 0 && count < fewest) {
                    fewest = count;
                    best.clear();
                }
                if (count == fewest && best.size() <= MAX_READINGS) {
                    best.add(new MergePrompt(
                            message.substring(words, open.start()),
                            message.substring(open.end(), split.start()),
                            message.substring(split.end(), end)));
                }
            }
        }
        if (best.isEmpty() || best.size() > MAX_READINGS) {
            throw HttpError.invalid(
                    "The message must be <instruction>...</instruction><code>...</code><update>...</update>; the instruction can be left out.");
        }
        return best;
    }

    private static int unpaired(List<MatchResult> tags, int from, int to) {
        Map<String, Integer> open = new HashMap<>();
        int closedOnly = 0;
        for (MatchResult tag : tags) {
            if (tag.start() >= from && tag.end() <= to) {
                int depth = open.getOrDefault(tag.group(2), 0) + (tag.group(1).isEmpty() ? 1 : -1);
                closedOnly += depth < 0 ? 1 : 0;
                open.put(tag.group(2), Math.max(0, depth));
            }
        }
        return closedOnly + open.values().stream().mapToInt(depth -> depth).sum();
    }
}
