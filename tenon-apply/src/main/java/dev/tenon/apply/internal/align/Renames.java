package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.words.Names;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names that an instruction says are changing. With the old names put back, a changed row equals its line. */
final class Renames {
    private static final Pattern PAIR = Pattern.compile(
            "(?=([\\w$]++)[`'\"()]*+(?: [a-z]++){0,2}? (?:to|with|into|->|→) (?:(?:an?|the) )?[`'\"]?([\\w$]++))\\b");

    private static final Pattern WORD = Pattern.compile("[\\w$]++");

    private final Map<String, String> oldNames = new HashMap<>();

    Renames(Instruction instruction, IndexedFile file) {
        if (instruction.asksTo(Instruction.Action.RENAME) || instruction.asksTo(Instruction.Action.REPLACE)) {
            PAIR.matcher(instruction.text())
                    .results()
                    .filter(pair -> Names.occurs(pair.group(1), file.lines().text()))
                    .forEach(pair -> oldNames.put(pair.group(2), pair.group(1)));
        }
    }

    /** Returns a row as it read before the renaming. */
    String undo(String row) {
        if (oldNames.isEmpty()) {
            return row;
        }
        return WORD.matcher(row)
                .replaceAll(word -> Matcher.quoteReplacement(oldNames.getOrDefault(word.group(), word.group())));
    }
}
