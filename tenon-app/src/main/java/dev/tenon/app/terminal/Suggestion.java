package dev.tenon.app.terminal;

import java.util.List;

/**
 * What the word before the cursor could become.
 *
 * @param text takes the word's place; it ends with a space if nothing more can follow within the word
 */
public record Suggestion(String text, String description) {
    /** Finds the suggestions for a message, of which it is given the part before the cursor. */
    public interface Source {
        List<Suggestion> after(String typed);
    }

    /** Returns the last word of a text; an empty one after a space. */
    public static String lastWord(String typed) {
        return typed.substring(Math.max(typed.lastIndexOf(' '), typed.lastIndexOf('\n')) + 1);
    }
}
