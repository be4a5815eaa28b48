package dev.tenon.apply.internal.patch;

import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineNumbers;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.apply.internal.verify.EditLines;
import dev.tenon.apply.internal.verify.RemovalCheck;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A patch as it was read.
 *
 * @param flaw what makes it unusable, if anything
 */
public record Patch(List<FilePatch> files, Optional<String> flaw) {
    /** Returns a patch that cannot be used. */
    public static Patch flawed(String flaw) {
        return new Patch(List.of(), Optional.of(flaw));
    }

    /** Applies a patch that has only one file, whatever it calls that file. */
    public Outcome applyTo(IndexedFile file) {
        if (flaw.isPresent()) {
            return new Refusal(Refusal.Kind.INVALID, flaw.get());
        }
        if (files.size() > 1) {
            return new Refusal(
                    Refusal.Kind.INVALID,
                    "The patch is for " + files.size() + " files, and only one can be merged here.");
        }
        if (files.isEmpty() || (!files.get(0).changesLines() && files.get(0).action() != FilePatch.Action.DELETE)) {
            return new Refusal(
                    Refusal.Kind.INVALID, "The patch has no lines that start with + or -. Send the lines that change.");
        }
        return apply(files.get(0), file);
    }

    /** Tells whether some part of the patch changes lines that a file has. */
    public boolean matches(IndexedFile file) {
        return files.stream()
                .filter(part -> part.changesLines() && !part.canCreate())
                .anyMatch(part -> apply(part, file) instanceof MergedText);
    }

    /** Applies one file's part of a patch. */
    public static Outcome apply(FilePatch patch, IndexedFile file) {
        if (patch.action() == FilePatch.Action.DELETE) {
            return new Refusal(Refusal.Kind.INVALID, "The patch deletes the file, which a merge cannot do.");
        }
        if (patch.action() == FilePatch.Action.ADD && file.size() > 0) {
            return new Refusal(
                    Refusal.Kind.INVALID, "The patch adds a file that exists already. Send a change to its lines.");
        }
        FilePatch plain = patch.map(LineNumbers.stripper(
                patch.hunks().stream()
                        .flatMap(hunk -> hunk.lines().stream())
                        .map(PatchHunk.Line::text)
                        .toList(),
                file));
        Outcome outcome = new Patcher(file).apply(plain);
        return outcome instanceof MergedText draft ? draft.unless(unnamedRemoval(plain, file, draft)) : outcome;
    }

    private static Optional<Refusal> unnamedRemoval(FilePatch patch, IndexedFile file, MergedText draft) {
        EditLines edit = new EditLines(
                patch.hunks().stream().flatMap(hunk -> hunk.before().stream()).toList(),
                patch.hunks().stream().map(PatchHunk::after).toList());
        return new RemovalCheck(file, edit, new Instruction(""))
                .unsupported(Lines.of(draft.text())).stream()
                        .mapToObj(
                                index -> new Refusal(
                                        Refusal.Kind.UNSOUND,
                                        "The patch would remove " + Refusal.lines(List.of(file.line(index))) + " ("
                                                + Refusal.quote(file.text(index))
                                                + "), which it does not name. Read the file again, and copy the lines exactly."))
                        .findFirst();
    }

    /** Returns a refusal if a deletion shows the lines that it deletes, and a text has others. */
    public static Optional<Refusal> checkDeletion(FilePatch patch, String text) {
        List<String> shown = filled(patch.hunks().stream().flatMap(hunk -> hunk.before().stream()));
        return patch.hunks().isEmpty() || shown.equals(filled(Lines.of(text).stream()))
                ? Optional.empty()
                : Optional.of(new Refusal(
                        Refusal.Kind.NOT_FOUND,
                        "The patch deletes the file, but shows other lines than the file has."
                                + " Read the file; if it is still to go, use delete."));
    }

    private static List<String> filled(Stream<String> lines) {
        return lines.map(Locator::loose).filter(line -> !line.isEmpty()).toList();
    }
}
