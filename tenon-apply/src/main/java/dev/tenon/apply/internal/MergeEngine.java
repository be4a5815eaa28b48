package dev.tenon.apply.internal;

import dev.tenon.apply.internal.patch.FilePatch;
import dev.tenon.apply.internal.patch.Patch;
import dev.tenon.apply.internal.patch.read.PatchReader;
import dev.tenon.apply.internal.patch.replace.Replacement;
import dev.tenon.apply.internal.rank.RankingModel;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineNumbers;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.apply.internal.verify.ElisionCheck;
import dev.tenon.apply.internal.verify.ModelMergeCheck;
import dev.tenon.apply.internal.verify.Verifier;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every way in which Tenon makes a new text from an old one. */
public final class MergeEngine {
    /** The most characters that a file or an edit can have. */
    public static final int MAX_TEXT_SIZE = 32 << 20;

    /** The most lines that a file or an edit can have. */
    private static final int MAX_LINES = 2_000_000;

    private static final char BOM = '\uFEFF';

    private MergeEngine() {}

    /** Merges an edit of any format. */
    public static Outcome merge(String path, String original, String update, String instruction) {
        return tooLarge(original, update).orElseGet(() -> {
            if (startsWithBom(original)) {
                return withBom(merge(path, original.substring(1), update, instruction));
            }
            IndexedFile file = new IndexedFile(original, Language.of(path));
            Verifier verifier = new Verifier(file);
            Lines edit = linesOf(update);
            Optional<Patch> patch = PatchReader.read(edit, path);
            if (patch.isPresent()) {
                return verified(changing(original, patch.get().applyTo(file)), verifier);
            }
            if (PatchReader.buriedIn(edit, file.lines())
                    .filter(buried -> buried.matches(file))
                    .isPresent()) {
                return new Refusal(
                        Refusal.Kind.INVALID,
                        "The edit has a patch for this file after other text. Send the patch alone."
                                + " To write this text into the file, use edit or write.");
            }
            List<String> lines = LineNumbers.strip(Fences.unwrap(edit, path, file.lines()), file);
            return changing(
                    original, new LazyMerge(file, new Instruction(instruction), RankingModel.shipped()).merge(lines));
        });
    }

    /** Writes code at a place that the caller knows. */
    public static Outcome splice(String path, String original, String update, Function<Splice, Outcome> place) {
        return tooLarge(original, update).orElseGet(() -> {
            if (startsWithBom(original)) {
                return withBom(splice(path, original.substring(1), update, place));
            }
            IndexedFile file = new IndexedFile(original, Language.of(path));
            List<String> code =
                    new ArrayList<>(LineNumbers.strip(Fences.unwrap(linesOf(update), path, file.lines()), file));
            code.subList(filledSize(code), code.size()).clear();
            return code.stream().allMatch(line -> line.isBlank() || Splice.isMarker(line))
                    ? Refusal.NO_CODE
                    : verified(changing(original, place.apply(new Splice(file, code))), new Verifier(file));
        });
    }

    /** Returns the patch that an edit to a file is; nothing for a lazy edit. */
    public static Optional<Patch> patchOf(String update, String path) {
        return PatchReader.read(linesOf(update), path);
    }

    /** Merges one file's part of a patch. */
    public static Outcome merge(FilePatch patch, String original) {
        return tooLarge(original, "").orElseGet(() -> {
            IndexedFile file = new IndexedFile(original, Language.of(patch.newPath()));
            return verified(Patch.apply(patch, file), new Verifier(file));
        });
    }

    /** Replaces a text by another, literally. */
    public static Outcome replace(String path, String original, String oldText, String newText, boolean all) {
        return tooLarge(original, newText).orElseGet(() -> {
            IndexedFile file = new IndexedFile(original, Language.of(path));
            Outcome outcome = changing(
                    original,
                    new Replacement(
                                    file,
                                    LineNumbers.strip(oldText, oldText, file),
                                    LineNumbers.strip(newText, oldText, file))
                            .apply(all));
            return outcome instanceof MergedText draft ? draft.unless(ElisionCheck.find(file.lines(), draft)) : outcome;
        });
    }

    /** Takes a whole new text for a file, unless a marker in it stands for code that would be lost. */
    public static Outcome overwrite(String path, String original, String content) {
        return tooLarge(original, content).orElseGet(() -> {
            IndexedFile file = new IndexedFile(original, Language.of(path));
            MergedText draft = MergedText.of(file.lines(), LineNumbers.strip(content, "", file));
            return draft.unless(ElisionCheck.find(file.lines(), draft));
        });
    }

    /** Takes the file that a model merged, if it is the original with the edit and nothing else. */
    public static Outcome checkModelMerge(
            String path, String original, String update, String instruction, String answer) {
        return tooLarge(original, answer).orElseGet(() -> {
            IndexedFile file = new IndexedFile(original, Language.of(path));
            MergedText draft = MergedText.of(file.lines(), withBlankEndOf(file.lines(), answer));
            Optional<Refusal> unfaithful = new ModelMergeCheck(
                            file, LineNumbers.strip(Lines.of(update), file), new Instruction(instruction))
                    .check(draft);
            Outcome outcome =
                    unfaithful.isPresent() ? unfaithful.get() : verified(changing(original, draft), new Verifier(file));
            return outcome instanceof Refusal refusal
                    ? new Refusal(Refusal.Kind.UNSOUND, "The apply model's answer was not used. " + refusal.message())
                    : outcome;
        });
    }

    /** Models and their servers trim or pad an answer, so the blank lines at the end are the file's. */
    private static List<String> withBlankEndOf(Lines old, String answer) {
        List<String> lines = new ArrayList<>(Lines.of(answer));
        lines.subList(filledSize(lines), lines.size()).clear();
        lines.addAll(old.subList(filledSize(old), old.size()));
        return lines;
    }

    private static int filledSize(List<String> lines) {
        int size = lines.size();
        while (size > 0 && lines.get(size - 1).isBlank()) {
            size--;
        }
        return size;
    }

    private static Outcome withBom(Outcome outcome) {
        if (outcome instanceof Refusal refusal) {
            refusal.choices().forEach(choice -> choice.after(BOM));
        }
        return outcome instanceof MergedText draft ? draft.after(BOM) : outcome;
    }

    private static Lines linesOf(String update) {
        return Lines.of(update.substring(startsWithBom(update) ? 1 : 0));
    }

    private static Outcome verified(Outcome outcome, Verifier verifier) {
        return outcome instanceof MergedText draft ? draft.unless(verifier.check(draft)) : outcome;
    }

    private static Outcome changing(String original, Outcome outcome) {
        return outcome instanceof MergedText draft && draft.text().equals(original) ? Refusal.UNCHANGED : outcome;
    }

    private static Optional<Outcome> tooLarge(String original, String update) {
        boolean tooLarge = Stream.of(original, update)
                .anyMatch(text -> text.length() > MAX_TEXT_SIZE
                        || (text.length() > MAX_LINES
                                && text.chars().filter(c -> c == '\n').count() > MAX_LINES));
        return tooLarge
                ? Optional.of(new Refusal(
                        Refusal.Kind.TOO_LARGE,
                        "A file or an edit can have at most 32 MB and 2,000,000 lines. Use a command such as sed."))
                : Optional.empty();
    }

    private static boolean startsWithBom(String text) {
        return !text.isEmpty() && text.charAt(0) == BOM;
    }
}
