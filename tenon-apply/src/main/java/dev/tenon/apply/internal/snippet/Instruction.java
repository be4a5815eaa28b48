package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.text.Names;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** The sentence that came with an edit. It only settles what the snippet leaves open. */
public final class Instruction {
    private static final int LONGEST_READ = 2000;
    private static final Pattern REMOVES = Pattern.compile(
            "(?i)\\b(?:remov|delet|drop(?:s|ped|ping)?\\b(?![- ]down)|eliminat|get(?:ting)? rid|inlin|replac(?:e|ing)\\b|merg|consolidat)|删除|移除|削除");
    private static final Pattern DELETES = Pattern.compile(
            "(?i)\\b(?:remov\\w*|delet\\w*|drop(?:s|ped|ping)?\\b(?![- ]down))((?:\\W+(?!(?:calls?|uses?|usages?|references?|from|in)\\b)\\w+){1,3})(?!\\W+(?:calls?|usages?)\\b)");
    private static final Pattern MOVES =
            Pattern.compile("(?i)\\b(?:mov(?:e|ing)|reorder|rearrang|sort|swap|relocat|hoist)");
    private static final Pattern RENAMES = Pattern.compile("(?i)\\brenam");
    private static final Pattern ADDS =
            Pattern.compile("(?i)\\b(?:add(?:s|ed|ing|itions?|itional)?\\b|insert|append|introduc|creat)");

    private static final Pattern CHANGES = Pattern.compile(
            "(?i)\\b(?:chang|updat|modif|refactor|rewrit|simplif|convert|switch|extract|instead|us(?:e|ing)\\b|mak(?:e|ing)\\b|fix(?:es|ed|ing)?\\b)");

    private final String text;

    public Instruction(String text) {
        this.text = text.substring(0, Math.min(text.length(), LONGEST_READ));
    }

    public String text() {
        return text;
    }

    public boolean asksForRemoval() {
        return REMOVES.matcher(text).find();
    }

    /** Tells whether it says outright that something is to go, and not merely that it is replaced. */
    public boolean asksToDelete() {
        return DELETES.matcher(text).find();
    }

    /** Tells whether what is to go is called by a name, or by that name's first word. */
    public boolean asksToDelete(String name) {
        String first = name.replaceFirst("^_*(\\p{L}\\p{Ll}{3,})[_\\p{Lu}].*", "$1");
        return DELETES.matcher(text)
                        .results()
                        .anyMatch(what -> Names.occurs(name, what.group(1)) || Names.occurs(first, what.group(1)))
                && !text.matches("(?is).*\\b(?:keep|leav)\\w*(?:\\W+\\w+){0,2}\\W+" + Pattern.quote(name) + ".*");
    }

    /** Tells whether it has a name, or the word by which that name differs from another. */
    public boolean namesDifference(String name, String other) {
        return names(name)
                || Arrays.stream(name.split("_+|(?<=\\p{Ll})(?=\\p{Lu})"))
                        .anyMatch(part -> part.length() > 3
                                && !other.contains(part)
                                && Names.occurs(part.toLowerCase(Locale.ROOT), text.toLowerCase(Locale.ROOT)));
    }

    public boolean asksForMove() {
        return MOVES.matcher(text).find();
    }

    public boolean asksForRename() {
        return RENAMES.matcher(text).find();
    }

    public boolean adds() {
        return ADDS.matcher(text).find();
    }

    /** Tells whether it speaks of adding, and of nothing that takes code away. */
    public boolean onlyAdds() {
        return adds()
                && !asksForRemoval()
                && !asksForMove()
                && !asksForRename()
                && !CHANGES.matcher(text).find();
    }

    /** Tells whether it has a name as it stands in the code. */
    public boolean names(String name) {
        return Names.occurs(name, text);
    }
}
