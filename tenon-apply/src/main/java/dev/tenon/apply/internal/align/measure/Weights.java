package dev.tenon.apply.internal.align.measure;

/**
 * What each sign of a reading is worth, roughly as the log of its odds. The figures were tuned together on real edits
 * and commits; see the manual's page on benchmarks before changing one.
 */
public final class Weights {
    // One row against one line.

    /** A line without words, such as a brace, is found everywhere. */
    public static final double BARE_LINE = 0.7;

    /** The most that a long, rare line adds to that. */
    public static final double RARE_LINE = 3.0;

    /** The information at which a line earns half of {@link #RARE_LINE}. */
    public static final double HALF_INFORMATION = 7.0;

    /** How fast a line loses worth with the number of its equals in the file. */
    public static final double COMMONNESS = 0.4;

    /** Context is copied exactly, down to its spacing and its last comma. */
    public static final double NOT_VERBATIM = -1.4;

    /** Below this likeness, a line is more probably new than changed. */
    public static final double EVEN_LIKENESS = 0.48;

    /** What each step of likeness above or below that is worth. */
    public static final double PER_LIKENESS = 12.0;

    /** However unlike two lines are, nesting can still show that one takes the other's place. */
    public static final double LEAST_LIKE = -4.0;

    /** A changed line is worth at most this share of an equal one. */
    public static final double MOST_WHEN_CHANGED = 0.8;

    /** Where the instruction speaks of adding, a row that merely resembles a line is less likely to replace it. */
    public static final double CHANGE_WHILE_ADDING = -1.5;

    /** A line that declares or assigns the same name is the same line, however much else changed. */
    public static final double SAME_NAME = 2.5;

    /** Nearly so is one that starts as no other line does. */
    public static final double SAME_START = 2.0;

    /** A row that equals one line is less likely to be another, changed; so too for a line that a row equals. */
    public static final double HAS_EQUAL = -2.0;

    /** Lines that look alike but declare different names are siblings, like the entries of a table. */
    public static final double OTHER_NAME = -3.0;

    /** A function that the edit defines again is being rewritten. */
    public static final double SAME_DEFINITION = 5.0;

    /** A row that is no more like a line than like that line's neighbours is one more entry of their list. */
    public static final double SIBLING = -3.6;

    // A row's place in its hunk.

    /** A hunk usually starts and ends with lines that it only repeats. */
    public static final double CONTEXT_AT_EDGE = 2.5;

    /** Each row of such context is there to show the place, and counts this much more. */
    public static final double IN_CONTEXT = 2.0;

    /** A hunk with fewer rows than this after its first earns only that share of {@link #PLACING_A_HUNK}. */
    public static final double ROWS_OF_A_FULL_HUNK = 4;

    /** Once a hunk's anchors are worth this much, its place is known. */
    public static final double ENOUGH_EVIDENCE = 3.0;

    /** From then on a rare line counts for this share, since new code often copies its neighbours. */
    public static final double LATER_RARE_LINE = 0.3;

    /** A common line then counts for this share. */
    public static final double LATER_COMMON_LINE = 0.1;

    /** A changed line then counts for this share. */
    public static final double LATER_CHANGED_LINE = 0.1;

    /** A common line in a block that the hunk opens anew is part of the new code, and keeps this share. */
    public static final double UNDER_NEW_OPENER = 0.1;

    /** A block with a new name is new. With no marker and no word of adding it may be a renamed one, and keeps this share. */
    public static final double MAYBE_RENAMED = 0.5;

    /** A new row at a hunk's edge seldom repeats the very line that it would stand next to. */
    public static final double DOUBLED_LINE = -6.0;

    /** Where new rows have a plus sign, the others are in the file. */
    public static final double SIGNED_ROW = 4.0;

    // What lies between two anchors.

    /** One brace or keyword in common is not enough to place a hunk of several lines. */
    public static final double PLACING_A_HUNK = -1.5;

    /** The instruction often names the function that a hunk is in. */
    public static final double IN_NAMED_DEFINITION = 1.2;

    /** Each place where a hunk adds lines is one more change that its author would have had to make. */
    public static final double INSERTION = -0.7;

    /** So is each place where it takes lines away. */
    public static final double REMOVAL = -1.7;

    /** An edit that is said only to add something seldom makes a place shorter. */
    public static final double REMOVAL_WHILE_ADDING = -3.0;

    /** Short removals are far more common than long ones. */
    public static final double PER_LOG_OF_REMOVED = -1.0;

    /** Among long ones, each line still counts a little. */
    public static final double PER_REMOVED = -0.08;

    /** Lines that give way to about as many new rows count for this share, since rewriting is common. */
    public static final double REPLACED_SHARE = 0.6;

    /** Whole definitions are often left out without a marker, however long they are. */
    public static final double OMITTED_DEFINITIONS = -4.0;

    /** An edit seldom removes the end of one block together with the start of another. */
    public static final double REMOVAL_ACROSS_BLOCKS = -3.0;

    /** An annotation is not context for the removal of what it annotates. */
    public static final double ANNOTATION_OF_ANOTHER = -6.0;

    /** Blank lines are usually copied with their neighbours. */
    public static final double OTHER_BLANKS = -1.0;

    /** A hunk is usually there to change something. */
    public static final double IDLE_HUNK = -1.4;

    /** A marker usually stands for something. */
    public static final double EMPTY_MARKER = -1.1;

    /** One that stands right before the closer of a block shown above nearly always does. */
    public static final double EMPTY_MARKER_IN_BLOCK = -5.0;

    /** An instruction usually says so when a definition goes. */
    public static final double UNANNOUNCED_REMOVAL = -4.0;

    /** A snippet with no marker at one end often reaches that end of the file. */
    public static final double REACHES_END = 2.5;

    /** Hunks are more often in order than not. */
    public static final double REORDERED = -2.0;

    // Nesting.

    /** A block that one hunk leaves open is seldom closed by another. */
    public static final double IMBALANCE_AT_MARKER = -2.0;

    /** Over the whole edit, blocks pair up. */
    public static final double IMBALANCE_AT_END = -3.5;

    /** Where an opener is a line of the file, so is its closer. */
    public static final double LOST_CLOSER = -3.0;

    /** A closer after a marker is probably that of the block shown before the marker. */
    public static final double CLOSER_AFTER_MARKER = 3.0;

    /** A closer does not belong to another opener. */
    public static final double OTHER_CLOSER = -2.5;

    /** The closer of a new block is new too, unless the block replaces an old one. */
    public static final double CLOSER_OF_NEW_BLOCK = -1.0;

    /** A hunk that starts by closing a block closes one of the file's. */
    public static final double NEW_CLOSER_FIRST = -3.0;

    /** A row shown under a line, with a marker between, is meant to be inside that line's block. */
    public static final double INSIDE_SHOWN_BLOCK = 1.5;

    /** It is less likely to lie beyond that block. */
    public static final double OUTSIDE_SHOWN_BLOCK = -0.6;

    /** A changed line that also sits in a new block is more probably a new line. */
    public static final double CHANGED_UNDER_NEW_PARENT = -1.5;

    /** Indentation is usually copied exactly, or shifted by the same amount throughout. */
    public static final double SHIFT_CHANGES = -2.0;

    /** A closer without its opener has nothing but its indentation to be known by. */
    public static final double SHIFTED_CLOSER = -0.5;

    private Weights() {}
}
