package dev.tenon.apply.internal.patch.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.apply.internal.patch.FilePatch.Action;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The old and the new name in a diff's header, without git's quotes and prefixes. */
record DiffNames(String before, String after) {
    private static final String NO_FILE = "/dev/null";
    private static final Pattern ESCAPE = Pattern.compile("\\\\([0-3][0-7]{2}|.)");
    private static final Pattern MNEMONIC = Pattern.compile("[ciwo12]/.+");
    private static final Pattern PATH = Pattern.compile("[ab]/.+|\\S+[./]\\w+");

    /** Reads a {@code diff --git} line. Names can have spaces, but then they are equal or given again below. */
    static DiffNames ofGit(String line) {
        String both = line.substring("diff --git ".length()).strip();
        int middle = both.length() / 2;
        int space = both.startsWith(" ", middle) ? middle : both.lastIndexOf(' ');
        return space < 0 ? of(both, both) : of(both.substring(0, space), both.substring(space + 1));
    }

    /** Reads a {@code ---} and a {@code +++} line, which may be about a file that is already known. */
    static DiffNames ofHeader(String minus, String plus, String known) {
        DiffNames names = of(nameOn(minus), nameOn(plus));
        boolean prefixed = MNEMONIC.matcher(names.path()).matches()
                && names.path().substring(2).equals(known);
        return !prefixed || names.action() == Action.UPDATE
                ? names
                : names.action() == Action.ADD ? new DiffNames(NO_FILE, known) : new DiffNames(known, NO_FILE);
    }

    /** Tells a header from a removed line that starts with {@code --} above an added one that starts with {@code ++}. */
    static boolean arePaths(String minus, String plus) {
        String before = unquote(nameOn(minus));
        String after = unquote(nameOn(plus));
        return before.equals(after)
                || before.equals(NO_FILE)
                || after.equals(NO_FILE)
                || (PATH.matcher(before).matches() && PATH.matcher(after).matches());
    }

    /** Undoes git's quoting, in which each byte outside ASCII is three octal digits. */
    static String unquote(String name) {
        if (name.length() < 2 || !name.startsWith("\"") || !name.endsWith("\"")) {
            return name;
        }
        String bytes = new String(name.substring(1, name.length() - 1).getBytes(UTF_8), ISO_8859_1);
        String plain = ESCAPE.matcher(bytes).replaceAll(escape -> Matcher.quoteReplacement(unescape(escape.group(1))));
        return new String(plain.getBytes(ISO_8859_1), UTF_8);
    }

    String path() {
        return after.equals(NO_FILE) ? before : after;
    }

    Action action() {
        return before.equals(NO_FILE) ? Action.ADD : after.equals(NO_FILE) ? Action.DELETE : Action.UPDATE;
    }

    private static DiffNames of(String quotedBefore, String quotedAfter) {
        String before = unquote(quotedBefore);
        String after = unquote(quotedAfter);
        boolean mnemonic = MNEMONIC.matcher(before).matches()
                && MNEMONIC.matcher(after).matches()
                && before.charAt(0) != after.charAt(0);
        return mnemonic
                ? new DiffNames(before.substring(2), after.substring(2))
                : new DiffNames(before.replaceFirst("^[ab]/", ""), after.replaceFirst("^[ab]/", ""));
    }

    private static String nameOn(String header) {
        return header.substring(4).replaceFirst("\t.*", "").strip();
    }

    private static String unescape(String code) {
        int control = "abtnvfr".indexOf(code);
        return code.length() == 3
                ? Character.toString(Integer.parseInt(code, 8))
                : control >= 0 ? Character.toString('\u0007' + control) : code;
    }
}
