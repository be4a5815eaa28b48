package dev.tenon.tools.internal.rules;

import java.util.List;

/** A whole command in which each star stands for any text, as in Claude Code's {@code Bash(git * main)}. */
record WildcardCommand(List<String> pieces) {
    static WildcardCommand of(String pattern) {
        return new WildcardCommand(
                List.of(loose(pattern.replaceFirst(":\\*$", " *")).split("\\*", -1)));
    }

    /** Returns the words that every match starts with. */
    List<String> firstWords() {
        List<String> words = List.of(pieces.get(0).split(" ", -1));
        return words.subList(0, words.size() - (pieces.size() > 1 ? 1 : 0));
    }

    boolean mayStartWith(String text) {
        return pieces.get(0).startsWith(text) || (pieces.size() > 1 && text.startsWith(pieces.get(0)));
    }

    /** A last star after a space may also stand for no further word. */
    boolean matches(String command) {
        return matchesExactly(loose(command))
                || (pieces.get(pieces.size() - 1).isEmpty() && matchesExactly(loose(command) + " "));
    }

    private boolean matchesExactly(String text) {
        String last = pieces.get(pieces.size() - 1);
        if (pieces.size() == 1 || !text.startsWith(pieces.get(0))) {
            return text.equals(last) && pieces.size() == 1;
        }
        int at = pieces.get(0).length();
        for (String piece : pieces.subList(1, pieces.size() - 1)) {
            at = text.indexOf(piece, at);
            if (at < 0) {
                return false;
            }
            at += piece.length();
        }
        return text.length() - at >= last.length() && text.endsWith(last);
    }

    private static String loose(String text) {
        return text.replaceAll("['\"]", "").strip().replaceAll("\\s+", " ");
    }
}
