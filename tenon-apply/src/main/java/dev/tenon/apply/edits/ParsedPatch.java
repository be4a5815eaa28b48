package dev.tenon.apply.edits;

import dev.tenon.apply.internal.MergeEngine;
import dev.tenon.apply.internal.patch.FilePatch;
import dev.tenon.apply.internal.patch.Patch;
import dev.tenon.apply.internal.text.Refusal;
import java.util.List;
import java.util.Optional;

/**
 * A patch that names its own files, for a caller that finds, adds, moves and deletes those.
 *
 * @param flaw what makes it unusable, if anything
 */
public record ParsedPatch(List<Part> parts, Optional<String> flaw) {
    /** Reads an edit to a file. One that is no patch has no parts. */
    public static ParsedPatch of(String update, String path) {
        Optional<Patch> patch = MergeEngine.patchOf(update, path);
        return new ParsedPatch(
                patch.stream()
                        .flatMap(read -> read.files().stream())
                        .map(Part::new)
                        .toList(),
                patch.flatMap(Patch::flaw));
    }

    /** What a patch does to one file. */
    public static final class Part {
        private final FilePatch patch;

        private Part(FilePatch patch) {
            this.patch = patch;
        }

        /** Returns the path that the patch gives; empty if it gives none. */
        public String path() {
            return patch.path();
        }

        /** Returns the path afterwards, which differs if the file is moved or copied. */
        public String newPath() {
            return patch.newPath();
        }

        /** Returns this, or if it names no file, the same for the given one. */
        public Part orAt(String path) {
            return new Part(patch.orAt(path));
        }

        /** Tells whether the patch can mean a file: it gives no path, or one of the two paths ends in the other. */
        public boolean fits(String file) {
            return patch.fits(file);
        }

        public boolean adds() {
            return patch.action() == FilePatch.Action.ADD;
        }

        public boolean copies() {
            return patch.action() == FilePatch.Action.COPY;
        }

        public boolean deletes() {
            return patch.action() == FilePatch.Action.DELETE;
        }

        public boolean moves() {
            return patch.moves();
        }

        public boolean hasHunks() {
            return !patch.hunks().isEmpty();
        }

        public boolean changesLines() {
            return patch.changesLines();
        }

        /** Tells whether the file need not exist. */
        public boolean canCreate() {
            return patch.canCreate();
        }

        /** Returns what the author should know of how this part was read. */
        public List<String> notes() {
            return patch.notes();
        }

        public EditOutcome applyTo(String original) {
            return TextEdits.outcomeOf(MergeEngine.merge(patch, original));
        }

        /** Returns an error if this shows the lines that it deletes, and a text has others. */
        public Optional<String> checkDeletion(String text) {
            return Patch.checkDeletion(patch, text).map(Refusal::message);
        }
    }
}
