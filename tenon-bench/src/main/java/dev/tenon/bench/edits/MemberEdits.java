package dev.tenon.bench.edits;

import static java.util.Objects.requireNonNull;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Takes a member out of a type, and sends it back as the type's first line, a marker, the member and a marker. */
final class MemberEdits {
    private MemberEdits() {}

    static Optional<GeneratedEdit> write(FileChange source, Random random) {
        Lines lines = Lines.of(source.after());
        List<Outline.Definition> all = Outline.of(lines, Language.of(source.path()));
        IndexedFile text = new IndexedFile(source.after(), Language.of(source.path()));
        Map<Integer, Integer> indexOfLine = new HashMap<>();
        IntStream.range(0, text.size()).forEach(index -> indexOfLine.put(text.line(index), index));
        List<Outline.Definition> members = all.stream()
                .filter(member -> member.kind() == Outline.Kind.FUNCTION || member.kind() == Outline.Kind.VALUE)
                .filter(member -> typeOf(member, all).isPresent())
                .toList();
        if (members.isEmpty()) {
            return Optional.empty();
        }
        Outline.Definition picked = members.get(random.nextInt(members.size()));
        Outline.Definition type = typeOf(picked, all).orElseThrow();
        List<Outline.Definition> ofType = members.stream()
                .filter(other -> typeOf(other, all).equals(Optional.of(type)))
                .toList();
        // People mostly add a member after the last of its kind.
        Outline.Definition member = random.nextInt(3) == 0
                ? picked
                : ofType.stream()
                        .filter(other -> other.kind() == picked.kind())
                        .reduce((a, b) -> b)
                        .orElseThrow();
        if (ofType.size() < 2
                || all.stream()
                                .filter(other -> other.simpleName().equals(type.simpleName()))
                                .count()
                        > 1) {
            return Optional.empty();
        }
        int head = requireNonNull(indexOfLine.get(member.head()));
        int from = text.line(text.leadingCommentStart(head));
        String before = lines.text(0, from) + lines.text(member.to(), lines.size());
        ChangeDiff diff = new ChangeDiff(source.between(before, source.after()));
        ShownLines shown = new ShownLines(diff, random);
        int typeHead = requireNonNull(indexOfLine.get(type.head()));
        shown.shown.set(typeHead, text.layout().parent(head) + 1);
        shown.shown.set(text.leadingCommentStart(head), text.layout().end(head) + 1);
        shown.markerBefore.set(text.leadingCommentStart(head));
        shown.markerBefore.set(text.layout().end(head) + 1);
        if (random.nextBoolean() && text.layout().opener(text.layout().end(typeHead)) >= 0) {
            shown.shown.set(text.layout().end(typeHead));
        }
        String update = new LazyEditWriter(diff, shown, random).write(new LazyEditWriter.Slips(0.7, 0, 0, 0, 0, 0, 0));
        String instruction = random.nextBoolean() ? "" : "Add " + member.simpleName() + " to " + type.simpleName();
        return Optional.of(new GeneratedEdit(diff.change, update, instruction, Optional.of(type.name())));
    }

    private static Optional<Outline.Definition> typeOf(Outline.Definition member, List<Outline.Definition> all) {
        return all.stream()
                .filter(outer -> outer.head() < member.head() && member.to() <= outer.to())
                .reduce((outer, inner) -> inner)
                .filter(outer -> outer.kind() == Outline.Kind.TYPE || outer.kind() == Outline.Kind.EXTENSION);
    }
}
