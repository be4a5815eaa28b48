package dev.tenon.apply.internal.patch;

import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import java.util.List;
import java.util.Optional;

/**
 * A patch as it was read.
 *
 * @param flaw what makes it unusable, if anything
 */
public record Patch(List<FilePatch> files, Optional<String> flaw) {
    /** Reads a patch; an edit of the lazy format has no files. */
    public static Patch read(Format format, List<String> lines) {
        return switch (format) {
            case LAZY -> new Patch(List.of(), Optional.empty());
            case SEARCH_REPLACE -> BlockReader.read(lines);
            case UNIFIED_DIFF, ENVELOPE -> DiffReader.read(lines, format == Format.ENVELOPE);
        };
    }

    static Patch flawed(String flaw) {
        return new Patch(List.of(), Optional.of(flaw));
    }

    /** Applies a patch that has only one file, whatever it calls that file. */
    public Outcome applyTo(Listing file) {
        if (flaw.isPresent()) {
            return new Refusal(Refusal.Kind.INVALID, flaw.get());
        }
        if (files.size() > 1) {
            return new Refusal(
                    Refusal.Kind.INVALID,
                    "The patch is for " + files.size() + " files, and only one can be merged here.");
        }
        if (files.isEmpty() || (files.get(0).hunks().isEmpty() && files.get(0).action() != FilePatch.Action.DELETE)) {
            return new Refusal(
                    Refusal.Kind.INVALID, "The patch has no lines that start with + or -. Send the lines that change.");
        }
        return apply(files.get(0), file);
    }

    /** Applies one file's part of a patch. */
    public static Outcome apply(FilePatch patch, Listing file) {
        if (patch.action() == FilePatch.Action.DELETE) {
            return new Refusal(Refusal.Kind.INVALID, "The patch deletes the file, which a merge cannot do.");
        }
        if (patch.action() == FilePatch.Action.ADD && file.size() > 0) {
            return new Refusal(
                    Refusal.Kind.INVALID, "The patch adds a file that exists already. Send a change to its lines.");
        }
        return new Patcher(file).apply(patch.hunks());
    }
}
