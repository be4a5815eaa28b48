package dev.tenon.apply.internal.patch.read;

import static dev.tenon.apply.internal.text.EditSyntax.FENCE;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises what stands around a patch: sentences, file names, code fences and the heads of commits. */
final class SurroundingProse {

    private static final Pattern COMMIT = Pattern.compile("commit [0-9a-f]{4,64}(?: \\(.*)?|From [0-9a-f]{4,64} .*");
    private static final Pattern DECORATED =
            Pattern.compile("(?:#+ |// )?[*`]*(?:(?:File|Path): ?)?[*` ]*(.+?)[*`]*(:?)[*`]*");
    private static final Pattern NAME = Pattern.compile("(?U)[\\w@./\\\\\\[\\]()$+-]*\\w");
    private static final Pattern SPACED_NAME = Pattern.compile("(?U)[\\w/-]+(?: [\\w/-]+){1,3}\\.\\p{Alpha}\\w{0,4}");
    private static final int MAX_NAME_LENGTH = 300;

    private SurroundingProse() {}

    static boolean isSentence(String line) {
        String text = line.strip();
        return text.contains(" ")
                && Character.isUpperCase(text.charAt(0))
                && ":.!?".indexOf(text.charAt(text.length() - 1)) >= 0;
    }

    /** Tells whether a line starts a commit as {@code git show} or {@code git format-patch} prints it. */
    static boolean startsCommit(String line) {
        return COMMIT.matcher(line).matches();
    }

    /** Returns the backticks or tildes of a code fence; empty for any other line. */
    static String fenceOf(String line) {
        Matcher fence = FENCE.matcher(line);
        return fence.matches() ? fence.group(1) : "";
    }

    /** Returns the name on a line that could be a file's name alone, perhaps marked up. */
    static Optional<String> fileName(String line) {
        Matcher decorated = DECORATED.matcher(line.strip());
        if (line.length() > MAX_NAME_LENGTH || !fenceOf(line.strip()).isEmpty() || !decorated.matches()) {
            return Optional.empty();
        }
        String name = decorated.group(1);
        // A bare word can be a name such as Makefile; in a heading or before a colon it is more likely a word.
        boolean likely = isPath(name) || (decorated.group(2).isEmpty() && !line.startsWith("#"));
        return likely
                        && (NAME.matcher(name).matches()
                                || SPACED_NAME.matcher(name).matches())
                ? Optional.of(name)
                : Optional.empty();
    }

    static boolean isPath(String name) {
        return name.contains(".") || name.contains("/");
    }
}
