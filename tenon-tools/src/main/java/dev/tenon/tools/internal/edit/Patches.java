package dev.tenon.tools.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.apply.internal.Engine;
import dev.tenon.apply.internal.patch.FilePatch;
import dev.tenon.apply.internal.patch.FilePatch.Action;
import dev.tenon.apply.internal.patch.Patch;
import dev.tenon.apply.internal.text.Draft;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.edit.plan.Batch;
import dev.tenon.tools.internal.edit.plan.Editor;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.internal.workspace.Workspace.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Carries out patches that name their own files: those that change several, or add, delete, move or copy one. */
final class Patches {
    private final Workspace workspace;

    Patches(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Returns the parts of a patch that says more than how the lines of the request's file change; else none. */
    List<FilePatch> partsOf(EditRequest request) throws ToolException, IOException {
        Optional<Patch> patch =
                request.isByName() ? Optional.empty() : Engine.patchOf(request.updateOrEmpty(), request.path());
        Optional<String> flaw = patch.flatMap(Patch::flaw);
        if (flaw.isPresent()) {
            throw invalid(request.path() + ": " + flaw.get());
        }
        List<FilePatch> parts = patch.map(Patch::files).orElse(List.of());
        if (!parts.isEmpty()
                && parts.stream()
                        .allMatch(part -> staysInPlace(part) && part.hunks().isEmpty())) {
            throw invalid(
                    "The patch has no lines that start with + or -. Send the lines that change; for a mode, use chmod.");
        }
        return parts.size() == 1 && staysInPlace(parts.get(0)) && isFor(parts.get(0), request.path())
                ? List.of()
                : parts.stream().map(part -> part.orAt(request.path())).toList();
    }

    List<Effect> effects(FilePatch part) throws ToolException, IOException {
        Location source = sourceOf(part);
        List<Effect> effects = new ArrayList<>(
                part.action() == Action.COPY ? List.of(new Effect.Read(source.path())) : Editor.effectsOn(source));
        effects.addAll(Editor.effectsOn(targetOf(part)));
        return effects;
    }

    void apply(List<FilePatch> parts, Batch batch) throws ToolException, IOException {
        // A copy is of the file as it was before the patch, which may also change it.
        Map<Location, FileState> earlier = new HashMap<>();
        for (FilePatch part : parts) {
            if (part.action() == Action.COPY && batch.state(sourceOf(part)).exists()) {
                earlier.put(sourceOf(part), batch.state(sourceOf(part)));
            }
        }
        Map<Location, FileState> deleted = new HashMap<>();
        for (FilePatch part : parts) {
            Location source = sourceOf(part);
            FileState state = part.action() == Action.COPY
                    ? earlier.getOrDefault(source, batch.state(source))
                    : batch.state(source);
            if (!part.canCreate() && !state.exists()) {
                throw workspace.notFound(source);
            }
            if (part.action() == Action.DELETE) {
                delete(part, source, batch);
                deleted.put(source, state);
            } else if (part.action() == Action.ADD && !state.exists()) {
                add(part, source, deleted.getOrDefault(source, FileState.ABSENT), batch);
            } else {
                change(part, source, state, batch);
            }
        }
    }

    /** Models misname files, so a name that no file has gives way to the request's path. */
    private boolean isFor(FilePatch part, String path) throws ToolException, IOException {
        Location given = workspace.locate(path);
        if (!part.path().isEmpty() && Files.isDirectory(given.file())) {
            return false;
        }
        if (part.fits(path) || part.fits(given.path())) {
            return true;
        }
        Optional<Location> named = inWorkspace(part.path());
        if (named.filter(file -> !file.equals(given) && Files.isRegularFile(file.file()))
                .isPresent()) {
            throw invalid("The path is " + given.path() + ", but the patch is for " + part.path()
                    + ". Name the same file in both.");
        }
        return !part.canCreate() || !Files.exists(given.file());
    }

    private Optional<Location> inWorkspace(String path) throws IOException {
        try {
            return Optional.of(workspace.locate(path));
        } catch (ToolException outside) {
            return Optional.empty();
        }
    }

    private static void delete(FilePatch part, Location file, Batch batch) throws ToolException, IOException {
        FileState state = batch.state(file);
        String text = state.source().isPresent() ? state.textOrEmpty() : new String(state.bytes(), UTF_8);
        Optional<Refusal> refusal = Patch.checkDeletion(part, text);
        if (refusal.isPresent()) {
            throw new ToolException(
                    ErrorCode.NOT_FOUND, file.path() + ": " + refusal.get().message());
        }
        batch.put(file, FileState.ABSENT);
    }

    /** A text file that is deleted and added again is rewritten, so it keeps its encoding, line ends and mode. */
    private static void add(FilePatch part, Location file, FileState former, Batch batch)
            throws ToolException, IOException {
        Outcome added = Engine.merge(part, "");
        if (former.exists() && former.source().isPresent() && added instanceof Draft draft) {
            batch.put(file, former);
            batch.transform(file, text -> Engine.overwrite(file.path(), text, draft.text()));
            draft.notes().forEach(batch::note);
        } else {
            batch.transform(file, text -> added);
        }
    }

    private void change(FilePatch part, Location source, FileState state, Batch batch)
            throws ToolException, IOException {
        Location target = targetOf(part);
        boolean edits = part.changesLines() || part.canCreate();
        if (edits && state.kind() == FileState.Kind.LINK) {
            throw invalid(
                    source.path() + " is a symbolic link. Move it and change the file that it leads to separately.");
        }
        boolean relocates = !target.equals(source);
        if (relocates && batch.state(target).exists()) {
            throw invalid(source.path() + (part.moves() ? " cannot move to " : " cannot be copied to ") + target.path()
                    + ", which exists already. Delete that first, or choose another name.");
        }
        Location edited = part.moves() ? source : target;
        batch.put(edited, state);
        if (edits) {
            batch.transform(edited, text -> Engine.merge(part, text));
        } else {
            part.notes().forEach(batch::note);
        }
        if (relocates && part.moves()) {
            batch.put(target, batch.state(source));
            batch.put(source, FileState.ABSENT);
        }
    }

    /** A link that is deleted or moved is itself meant; one that is edited or copied stands for its target. */
    private Location sourceOf(FilePatch part) throws ToolException, IOException {
        return part.action() == Action.DELETE || part.moves()
                ? workspace.locateEntry(part.path())
                : workspace.locate(part.path());
    }

    private Location targetOf(FilePatch part) throws ToolException, IOException {
        return part.path().equals(part.newPath()) ? sourceOf(part) : workspace.locateEntry(part.newPath());
    }

    private static boolean staysInPlace(FilePatch part) {
        return part.action() == Action.UPDATE && !part.moves();
    }

    private static ToolException invalid(String message) {
        return new ToolException(ErrorCode.INVALID_ARGUMENT, message);
    }
}
