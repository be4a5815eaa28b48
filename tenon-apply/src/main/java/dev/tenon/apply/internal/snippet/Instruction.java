package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.words.Names;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sentence that came with an edit, read once. Only English words in it are understood. */
public final class Instruction {
    private static final int MAX_READ_LENGTH = 2000;

    /** What an instruction can ask for. */
    public enum Action {
        ADD("add(?:s|ed|ing|itions?|itional)?\\b|insert|append|introduc|creat"),
        REMOVE("remov|delet|drop(?:s|ped|ping)?\\b(?![- ]down)|eliminat|get(?:ting)? rid"),
        REPLACE("replac|inlin|merg|consolidat|instead|rewrit|switch|convert"),
        RENAME("renam"),
        MOVE("mov(?:e|ing)|reorder|rearrang|sort|swap|relocat|hoist|extract"),
        CHANGE("chang|updat|modif|refactor|simplif|us(?:e|ing)\\b|mak(?:e|ing)\\b|fix(?:es|ed|ing)?\\b");

        @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
        private final Pattern verbs;

        Action(String verbs) {
            this.verbs = Pattern.compile("(?i)\\b(?:" + verbs + ")");
        }
    }

    private static final Pattern CLAUSE_END = Pattern.compile("(?i)[.;:!?](?:\\s|$)|\\n|\\b(?:but|while|except)\\b");

    /** What follows such a word in its clause is not to happen. */
    private static final Pattern KEEPING =
            Pattern.compile("(?i)\\b(?:not|never|without|avoid\\w*|no need|dont|rather than"
                    + "|instead of (?=\\w+ing)|keep\\w*|leav\\w*|preserv\\w*|retain\\w*)\\b|n['’]t\\b");

    private static final Pattern CONDITION = Pattern.compile("(?i)\\b(?:if|unless|whether|later|once|maybe|might)\\b");
    private static final String DELETE =
            "(?:remov(?:e|es|ing)|delet(?:e|es|ing)|drop(?:s|ping)?|eliminat(?:e|es|ing)" + "|get(?:ting)? rid of)";

    /** The object of a verb of removal runs up to a preposition or the next verb. */
    private static final Pattern REMOVAL = Pattern.compile(
            "(?i)\\b" + DELETE + "\\s(.*?)(?=\\s(?:from|in|inside|of|to"
                    + "|that|which|with|so|because|since|as|for|on|at|when|by|after|before|above|below|between|then)\\b"
                    + "|(?:,|\\sand)\\s(?:\\w+ing|add|update|use|make|change|fix|call|replace|rename|move|remove|delete)\\s|$)");

    private static final Pattern PASSIVE_REMOVAL =
            Pattern.compile("(?i)(\\S+) (?:should|must|can|is to|needs to) be (?:removed|deleted|dropped)");

    /** A name followed by any other noun is only part of the object, as in "the parse call". */
    private static final Pattern KIND_OF_DEFINITION =
            Pattern.compile("(?i)(?:\\s(?:function|method|class|helper|test|type"
                    + "|interface|struct|enum|component|hook|constructor|definition|declaration|implementation|entirely|completely"
                    + "|altogether|too)(?:e?s)?)+$");

    /** "The call to parse" and "the import of parse" end at their preposition; these come without one. */
    private static final Pattern PART_OF_DEFINITION =
            Pattern.compile("(?i)\\b(?:calls?|uses?|usages?|references?|imports?|exports?|param\\w*|arg\\w*)\\s");

    private static final Pattern NEIGHBOUR = Pattern.compile(
            "(?i)\\b(?:(after|below|following)|before|above|ahead of)\\b((?:[^\\w.,;]+[\\w.]*\\w){1,4})");
    private static final Pattern AT_START =
            Pattern.compile("(?i)\\b(?:at|to|near) the (?:very )?(?:top|start|beginning)\\b|\\bprepend");
    private static final Pattern AT_END = Pattern.compile("(?i)\\b(?:at|to) the (?:very )?(?:end|bottom)\\b|\\bappend");

    private final String text;
    private final Set<Action> actions = EnumSet.noneOf(Action.class);
    private final Set<String> deleted = new HashSet<>();
    private final StringBuilder removalObjects = new StringBuilder();
    private final StringBuilder kept = new StringBuilder();
    private final StringBuilder after = new StringBuilder();
    private final StringBuilder before = new StringBuilder();
    private final boolean atStart;
    private final boolean atEnd;

    public Instruction(String text) {
        this.text = text.substring(0, Math.min(text.length(), MAX_READ_LENGTH));
        CLAUSE_END.splitAsStream(this.text).forEach(this::readClause);
        NEIGHBOUR
                .matcher(this.text)
                .results()
                .forEach(phrase -> (phrase.group(1) != null ? after : before).append(phrase.group(2)));
        atStart = AT_START.matcher(this.text).find();
        atEnd = AT_END.matcher(this.text).find();
    }

    private void readClause(String clause) {
        Matcher keeping = KEEPING.matcher(clause);
        String asked = keeping.find() ? clause.substring(0, keeping.start()) : clause;
        kept.append(clause, asked.length(), clause.length()).append('\n');
        for (Action action : Action.values()) {
            if (action.verbs.matcher(asked).find()) {
                actions.add(action);
            }
        }
        if (!actions.contains(Action.REMOVE) || CONDITION.matcher(clause).find()) {
            return;
        }
        for (Pattern phrase : List.of(REMOVAL, PASSIVE_REMOVAL)) {
            phrase.matcher(asked.strip()).results().forEach(removal -> readObject(removal.group(1)));
        }
    }

    private void readObject(String object) {
        removalObjects.append(object).append('\n');
        for (String item : object.replaceAll("[`\"()]|\\B'|'\\B", "").split(",\\s*(?:and\\s)?|\\sand\\s", -1)) {
            String phrase = KIND_OF_DEFINITION.matcher(item.strip()).replaceFirst("");
            if (!PART_OF_DEFINITION.matcher(phrase).find()) {
                deleted.add(phrase.replaceFirst(".*[\\s.:#]", ""));
            }
        }
    }

    public String text() {
        return text;
    }

    public boolean asksTo(Action action) {
        return actions.contains(action);
    }

    /** Tells whether it speaks of adding, and of nothing that takes code away. */
    public boolean onlyAdds() {
        return actions.size() == 1 && asksTo(Action.ADD);
    }

    /** Tells whether it plainly asks for the definition of this very name to go. */
    public boolean asksToDelete(String name) {
        return !name.isEmpty() && deleted.contains(name) && !asksToKeep(name);
    }

    /** Tells whether what it removes is called by a name, or by a word of that name. That is a hint and no more. */
    public boolean hintsAtRemovalOf(String name) {
        return hasWordOf(name, removalObjects.toString()) && !asksToKeep(name);
    }

    /** Tells whether it has a name after a word such as "keep" or "not". */
    public boolean asksToKeep(String name) {
        return Names.occurs(name, kept.toString());
    }

    /** Tells whether it has a name as it stands in the code. */
    public boolean names(String name) {
        return Names.occurs(name, text);
    }

    public boolean placesAfter(String name) {
        return Names.occurs(name, after.toString());
    }

    public boolean placesBefore(String name) {
        return Names.occurs(name, before.toString());
    }

    public boolean namesAPlace() {
        return atStart || atEnd || !after.isEmpty() || !before.isEmpty();
    }

    public boolean placesAtStart() {
        return atStart;
    }

    public boolean placesAtEnd() {
        return atEnd;
    }

    private static boolean hasWordOf(String name, String phrase) {
        String lower = phrase.toLowerCase(Locale.ROOT);
        return !phrase.isEmpty()
                && (Names.occurs(name, phrase)
                        || Arrays.stream(name.split("_+|(?<=\\p{Ll})(?=\\p{Lu})"))
                                .anyMatch(word ->
                                        word.length() > 3 && Names.occurs(word.toLowerCase(Locale.ROOT), lower)));
    }
}
