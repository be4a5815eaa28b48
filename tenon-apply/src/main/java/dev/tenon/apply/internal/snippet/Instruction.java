package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.text.Names;
import java.util.regex.Pattern;

/** The sentence that came with an edit. It only settles what the snippet leaves open. */
public final class Instruction {
    private static final int LONGEST_READ = 2000;
    private static final Pattern REMOVES = Pattern.compile(
            "(?i)\\b(?:remov|delet|drop|eliminat|get(?:ting)? rid|inlin|replac(?:e|ing)\\b|merg|consolidat)|删除|移除|削除");
    private static final Pattern MOVES =
            Pattern.compile("(?i)\\b(?:mov(?:e|ing)|reorder|rearrang|sort|swap|relocat|hoist)");
    private static final Pattern RENAMES = Pattern.compile("(?i)\\brenam");
    private static final Pattern ADDS = Pattern.compile("(?i)\\b(?:add|insert|append|introduc|creat)");

    private static final Pattern CHANGES = Pattern.compile(
            "(?i)\\b(?:chang|updat|modif|refactor|rewrit|simplif|convert|switch|extract|instead|us(?:e|ing)\\b|mak(?:e|ing)\\b|fix)");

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
