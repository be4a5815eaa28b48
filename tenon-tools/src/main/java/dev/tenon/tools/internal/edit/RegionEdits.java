package dev.tenon.tools.internal.edit;

import dev.tenon.apply.edits.TextEdits;
import dev.tenon.source.text.Lines;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.edit.plan.ChangeReport;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.FileEditor;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.UnsavedText;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolResults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hands out files, or regions of them, to be edited apart, and lands all the edits together. */
public final class RegionEdits {
    private final Workspace workspace;
    private final UnsavedText unsaved;
    private final FileEditor editor;

    /** A file, or some of its lines. */
    public record Region(
            String path,
            @Doc(min = 1) @Nullable Integer start,
            @Doc(min = 1) @Nullable Integer end,
            @Doc("For this one alone") @Nullable String note) {}

    /** The lines of a file from {@code from} up to but not including {@code to}, counted from 0. */
    public record Piece(Workspace.Location location, Lines lines, int from, int to) {
        public String text() {
            return lines.text(from, to);
        }

        public String name() {
            return location.path() + (to - from == lines.size() ? "" : ":" + (from + 1) + "-" + to);
        }
    }

    /** A piece and the lazy edit for it. */
    public record Done(Piece piece, String update) {}

    /** Takes an editor that does not demand that the lines were read. */
    public RegionEdits(Workspace workspace, UnsavedText unsaved, FileEditor editor) {
        this.workspace = workspace;
        this.unsaved = unsaved;
        this.editor = editor;
    }

    public List<Effect> effects(List<Region> regions) throws ToolException, IOException {
        Set<Effect> effects = new LinkedHashSet<>();
        for (Region region : regions) {
            effects.addAll(FileEditor.effectsOn(workspace.existing(region.path())));
        }
        return List.copyOf(effects);
    }

    /** Returns the pieces in the order of their regions, which must not overlap. */
    public List<Piece> take(List<Region> regions) throws ToolException, IOException {
        List<Piece> pieces = new ArrayList<>();
        for (Region region : regions) {
            Piece piece = take(region);
            if (pieces.stream()
                    .anyMatch(other -> other.location().equals(piece.location())
                            && other.from() < piece.to()
                            && piece.from() < other.to())) {
                throw new ToolException(
                        ErrorCode.INVALID_ARGUMENT, piece.name() + " overlaps another region. Join them.");
            }
            pieces.add(piece);
        }
        return pieces;
    }

    /** Merges the edits, the lowest in each file first, so that the lines of the others stay where they were. */
    public EditPlan plan(String tool, List<Done> all, List<String> notes) throws IOException {
        List<Done> upwards = all.stream()
                .sorted(Comparator.<Done, String>comparing(
                                done -> done.piece().location().path())
                        .thenComparing(done -> -done.piece().from()))
                .toList();
        return editor.plan(tool, changes -> {
            try {
                for (Done done : all) {
                    Piece piece = done.piece();
                    changes.report(piece.location(), ChangeReport.Detail.DIFF);
                    if (!changes.text(piece.location()).equals(piece.lines().text())) {
                        throw new ToolException(
                                ErrorCode.STALE, piece.location().path() + " has changed meanwhile.");
                    }
                }
                for (Done done : upwards) {
                    Piece piece = done.piece();
                    changes.transform(
                            piece.location(),
                            text -> TextEdits.mergeRegion(
                                    piece.location().path(), Lines.of(text), piece.from(), piece.to(), done.update()));
                }
            } catch (ToolException refusal) {
                throw ToolResults.withSuffix(refusal, "\nNo file was changed.");
            }
            notes.forEach(changes::note);
        });
    }

    private Piece take(Region region) throws ToolException, IOException {
        Workspace.Location location = workspace.existing(region.path());
        FileState state = unsaved.read(location);
        if (state.source().isEmpty()) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, location.shown() + " is not a text file.");
        }
        Lines lines = Lines.of(state.textOrEmpty());
        int from = Objects.requireNonNullElse(region.start(), 1) - 1;
        int to = Math.min(lines.size(), Objects.requireNonNullElse(region.end(), lines.size()));
        if (from >= to) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT,
                    location.shown() + " has " + lines.size() + " lines, and none in that region.");
        }
        return new Piece(location, lines, from, to);
    }
}
