package dev.tenon.apply.internal.settle;

import dev.tenon.apply.internal.settle.reading.Reading;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Imports;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Names;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.internal.Declaration;
import dev.tenon.source.internal.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a place for a hunk that has only new lines, from its markers, the instruction and the language. */
final class Placement {
    private static final Pattern NEIGHBOUR = Pattern.compile(
            "(?i)\\b(after|below|following|before|above|until|ahead of)\\b((?:[^\\w.,;]+[\\w.]*\\w){1,4})");
    private static final Pattern AT_START =
            Pattern.compile("(?i)\\b(?:at|to|near) the (?:very )?(?:top|start|beginning)\\b|\\bprepend");
    private static final Pattern AT_END = Pattern.compile("(?i)\\b(?:at|to) the (?:very )?(?:end|bottom)\\b|\\bappend");
    private static final Pattern METHOD = Pattern.compile(
            "(?:async )?def \\w+\\((?:self|cls)\\b|(?:public|private|protected) (?!(?:\\w+ )*(?:class|interface|enum|record) )");
    private static final Pattern GENERAL = Pattern.compile("(?i)\\b(?:code|same|rest|unchanged)\\b|^\\W*$");

    private final Reading reading;
    private final Listing file;
    private final Snippet snippet;
    private final Snippet.Hunk hunk;

    /** The line whose block the hunk goes into, -1 for the top level; the file's size if it is unknown, and then there are no slots. */
    private final int parent;

    private final Optional<Neighbour> neighbour;

    /** A declaration that a marker or the instruction says the hunk goes after, or else before. */
    private record Neighbour(int index, boolean after) {}

    /** The indexes before which the hunk could go, in order. */
    private final List<Integer> slots = new ArrayList<>();

    /** Prepares to place a hunk before one of the indexes from {@code from} to {@code to}, both included. */
    Placement(Reading reading, Snippet.Hunk hunk, int from, int to) {
        this.reading = reading;
        this.hunk = hunk;
        file = reading.file;
        snippet = reading.snippet;
        neighbour = neighbour(markerText(hunk.from() - 1), from, to)
                .or(() -> neighbour(reading.instruction.text(), from, to));
        parent = neighbour.map(named -> reading.lines.parent(named.index())).orElseGet(() -> findParent(from, to));
        Layout lines = reading.lines;
        int last = parent < 0 || parent == file.size()
                ? file.size()
                : lines.closer(parent) >= 0 ? lines.closer(parent) : lines.end(parent) + 1;
        for (int index = Math.max(from, parent + 1); index <= Math.min(to, last); index++) {
            if (index == last || startsStatement(index)) {
                slots.add(index);
            }
        }
    }

    /** Returns the index before which the hunk goes, if anything tells. */
    Optional<Integer> slot() {
        if (slots.size() <= 1) {
            return slots.stream().findFirst();
        }
        return neighbour
                .flatMap(this::beside)
                .or(this::amongImports)
                .or(this::byInstruction)
                .or(this::byMarkers);
    }

    /** Returns how many columns the hunk moves to the right, to line up with its new siblings. */
    int shift(int fallback) {
        return IntStream.range(parent + 1, parent < 0 ? file.size() : reading.lines.end(parent) + 1)
                .filter(index -> reading.lines.parent(index) == parent
                        && reading.lines.isCode(index)
                        && reading.lines.indent(index) > (parent < 0 ? -1 : reading.lines.indent(parent)))
                .map(index -> reading.lines.indent(index) - reading.rows.indent(hunk.from()))
                .findFirst()
                .orElse(fallback);
    }

    Refusal refusal() {
        String what = "Nothing in " + snippet.describe(hunk) + " matches the file, so its place is unknown";
        String where = slots.isEmpty()
                ? ""
                : ": it could go before "
                        + Refusal.lines(slots.stream().map(file::line).toList());
        return new Refusal(
                slots.isEmpty() ? Refusal.Kind.NOT_FOUND : Refusal.Kind.AMBIGUOUS,
                what + where
                        + ". Add two or three unchanged lines from directly above and below it, with no marker between them and the new lines.");
    }

    /** The block that the snippet shows around the hunk; failing that, the only one whose lines are indented as it is. */
    private int findParent(int from, int to) {
        int shown = reading.indexOf(reading.rows.parent(hunk.from()));
        if (shown >= 0 && reading.lines.end(shown) >= from - 1) {
            return shown;
        }
        int indent = reading.rows.indent(hunk.from());
        boolean method = IntStream.range(hunk.from(), hunk.to())
                .anyMatch(row -> reading.rows.indent(row) == 0
                        && METHOD.matcher(snippet.text(row)).lookingAt());
        if (method) {
            int[] types = IntStream.range(from, to)
                    .filter(index ->
                            reading.lines.parent(index) < 0 && file.text(index).matches("(?:\\w+ )*class .*"))
                    .toArray();
            return types.length == 1 ? types[0] : file.size();
        }
        int[] parents = IntStream.range(Math.max(0, from - 1), Math.min(to + 1, file.size()))
                .filter(index -> reading.lines.isCode(index) && reading.lines.indent(index) == indent)
                .map(reading.lines::parent)
                .filter(index -> index < 0
                        || !isDefinition()
                        || file.declarations()
                                .at(reading.lines.head(index))
                                .filter(outer -> outer.kind() == Declaration.Kind.FUNCTION)
                                .isEmpty())
                .distinct()
                .toArray();
        return parents.length == 1 ? parents[0] : indent == 0 ? -1 : file.size();
    }

    private boolean startsStatement(int index) {
        Layout lines = reading.lines;
        int code = index;
        while (code + 1 < file.size() && (lines.isComment(code) || lines.isAnnotation(code))) {
            code = lines.end(code) + 1 < file.size() ? lines.end(code) + 1 : code + 1;
        }
        boolean detached = file.blanksBefore(index) > 0 && index > 0 && lines.isComment(index - 1);
        return lines.parent(index) == parent
                && lines.head(index) == index
                && !lines.isInString(index)
                && (lines.lead(code) == index || detached);
    }

    private Optional<Neighbour> neighbour(String sentence, int from, int to) {
        Matcher phrase = NEIGHBOUR.matcher(sentence);
        while (phrase.find()) {
            String words = phrase.group(2);
            int[] named = IntStream.range(from, to)
                    .filter(index -> file.declarations()
                            .at(index)
                            .filter(found -> (found.isDefinition() || !isDefinition())
                                    && Names.occurs(found.simpleName(), words))
                            .isPresent())
                    .toArray();
            if (named.length == 1) {
                return Optional.of(new Neighbour(named[0], phrase.group(1).matches("(?i)after|below|following")));
            }
        }
        return Optional.empty();
    }

    private Optional<Integer> beside(Neighbour named) {
        return named.after()
                ? slots.stream().filter(slot -> slot > named.index()).findFirst()
                : slots.stream().filter(slot -> slot <= named.index()).reduce((earlier, later) -> later);
    }

    private Optional<Integer> amongImports() {
        boolean belongs = Imports.isImport(snippet.text(hunk.from()))
                || markerText(hunk.from() - 1)
                        .matches("(?i).*\\b(?:imports?|includes)\\W*(?:unchanged|remain.*|stay.*)?")
                || reading.instruction
                        .text()
                        .matches("(?is).*\\b(?:after|below) the (?:existing )?(?:imports|includes).*");
        if (!belongs || parent >= 0) {
            return Optional.empty();
        }
        int lastImport = IntStream.range(slots.get(0), slots.get(slots.size() - 1))
                .filter(index -> reading.lines.parent(index) < 0
                        && reading.lines.isCode(index)
                        && Imports.isImport(file.text(index)))
                .max()
                .orElse(-1);
        if (lastImport < 0 && hunk.from() > 0 && slots.get(0) == 0) {
            return Optional.empty();
        }
        return slots.stream().filter(slot -> slot > lastImport).findFirst();
    }

    private Optional<Integer> byInstruction() {
        if (AT_END.matcher(reading.instruction.text()).find()) {
            return Optional.of(slots.get(slots.size() - 1));
        }
        if (!AT_START.matcher(reading.instruction.text()).find()) {
            return Optional.empty();
        }
        return slots.stream()
                .filter(slot -> slot == file.size() || !isPreamble(slot))
                .findFirst();
    }

    private boolean isPreamble(int index) {
        String text = file.text(index);
        return reading.lines.isComment(index)
                ? index == 0
                : Imports.isImport(text) || text.matches("\\s*(?:package |\"\"\"|['\"]use |<\\?).*");
    }

    private Optional<Integer> byMarkers() {
        if (hunk.to() == snippet.size() && (hunk.from() > 0 || isDefinition())) {
            return Optional.of(slots.get(slots.size() - 1));
        }
        if (hunk.from() == 0 && hunk.to() < snippet.size()) {
            return isPreamble(0) ? Optional.empty() : Optional.of(slots.get(0));
        }
        // "Existing handlers", and then a new one: it joins them at the end.
        boolean listsSiblings =
                hunk.from() > 0 && !GENERAL.matcher(markerText(hunk.from() - 1)).find();
        return listsSiblings
                        && parent >= 0
                        && GENERAL.matcher(markerText(hunk.to())).find()
                ? Optional.of(slots.get(slots.size() - 1))
                : Optional.empty();
    }

    private boolean isDefinition() {
        return IntStream.range(hunk.from(), hunk.to())
                .filter(row -> !reading.rows.isComment(row) && !reading.rows.isAnnotation(row))
                .limit(1)
                .anyMatch(snippet.declarations()::defines);
    }

    private String markerText(int row) {
        return row >= 0 && row < snippet.size() ? snippet.text(row) : "";
    }
}
