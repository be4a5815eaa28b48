package dev.tenon.tools.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.apply.edits.EditOutcome;
import dev.tenon.apply.edits.ParsedPatch;
import dev.tenon.apply.edits.TextEdits;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.edit.plan.ChangeSet;
import dev.tenon.tools.internal.edit.plan.FileEditor;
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
final class PatchApplier {
    private final Workspace workspace;

    PatchApplier(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Returns the parts of a patch that says more than how the lines of the request's file change; else none. */
    List<ParsedPatch.Part> partsOf(EditRequest request) throws ToolException, IOException {
        ParsedPatch patch = request.isByName()
                ? new ParsedPatch(List.of(), Optional.empty())
                : ParsedPatch.of(request.updateOrEmpty(), request.path());
        Optional<String> flaw = patch.flaw();
        if (flaw.isPresent()) {
            throw invalid(request.path() + ": " + flaw.get());
        }
        List<ParsedPatch.Part> parts = patch.parts();
        if (!parts.isEmpty() && parts.stream().allMatch(part -> staysInPlace(part) && !part.hasHunks())) {
            throw invalid(
                    "The patch has no lines that start with + or -. Send the lines that change; for a mode, use chmod.");
        }
        return parts.size() == 1 && staysInPlace(parts.get(0)) && isFor(parts.get(0), request.path())
                ? List.of()
                : parts.stream().map(part -> part.orAt(request.path())).toList();
    }

    List<Effect> effects(ParsedPatch.Part part) throws ToolException, IOException {
        Location source = sourceOf(part);
        List<Effect> effects =
                new ArrayList<>(part.copies() ? List.of(new Effect.Read(source.path())) : FileEditor.effectsOn(source));
        effects.addAll(FileEditor.effectsOn(targetOf(part)));
        return effects;
    }

    void apply(List<ParsedPatch.Part> parts, ChangeSet changes) throws ToolException, IOException {
        // A copy is of the file as it was before the patch, which may also change it.
        Map<Location, FileState> earlier = new HashMap<>();
        for (ParsedPatch.Part part : parts) {
            if (part.copies() && changes.state(sourceOf(part)).exists()) {
                earlier.put(sourceOf(part), changes.state(sourceOf(part)));
            }
        }
        Map<Location, FileState> deleted = new HashMap<>();
        for (ParsedPatch.Part part : parts) {
            Location source = sourceOf(part);
            FileState state =
                    part.copies() ? earlier.getOrDefault(source, changes.state(source)) : changes.state(source);
            if (!part.canCreate() && !state.exists()) {
                throw workspace.notFound(source);
            }
            if (part.deletes()) {
                delete(part, source, changes);
                deleted.put(source, state);
            } else if (part.adds() && !state.exists()) {
                add(part, source, deleted.getOrDefault(source, FileState.ABSENT), changes);
            } else {
                change(part, source, state, changes);
            }
        }
    }

    /** Models misname files, so a name that no file has gives way to the request's path. */
    private boolean isFor(ParsedPatch.Part part, String path) throws ToolException, IOException {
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

    private static void delete(ParsedPatch.Part part, Location file, ChangeSet changes)
            throws ToolException, IOException {
        FileState state = changes.state(file);
        String text = state.source().isPresent() ? state.textOrEmpty() : new String(state.bytes(), UTF_8);
        Optional<String> refusal = part.checkDeletion(text);
        if (refusal.isPresent()) {
            throw new ToolException(ErrorCode.NOT_FOUND, file.path() + ": " + refusal.get());
        }
        changes.put(file, FileState.ABSENT);
    }

    /** A text file that is deleted and added again is rewritten, so it keeps its encoding, line ends and mode. */
    private static void add(ParsedPatch.Part part, Location file, FileState former, ChangeSet changes)
            throws ToolException, IOException {
        EditOutcome added = part.applyTo("");
        if (former.exists() && former.source().isPresent() && added instanceof EditOutcome.Applied draft) {
            changes.put(file, former);
            changes.transform(file, text -> TextEdits.overwrite(file.path(), text, draft.text()));
            draft.notes().forEach(changes::note);
        } else {
            changes.transform(file, text -> added);
        }
    }

    private void change(ParsedPatch.Part part, Location source, FileState state, ChangeSet changes)
            throws ToolException, IOException {
        Location target = targetOf(part);
        boolean edits = part.changesLines() || part.canCreate();
        if (edits && state.kind() == FileState.Kind.LINK) {
            throw invalid(
                    source.path() + " is a symbolic link. Move it and change the file that it leads to separately.");
        }
        boolean relocates = !target.equals(source);
        if (relocates && changes.state(target).exists()) {
            throw invalid(source.path() + (part.moves() ? " cannot move to " : " cannot be copied to ") + target.path()
                    + ", which exists already. Delete that first, or choose another name.");
        }
        Location edited = part.moves() ? source : target;
        changes.put(edited, state);
        if (edits) {
            changes.transform(edited, text -> part.applyTo(text));
        } else {
            part.notes().forEach(changes::note);
        }
        if (relocates && part.moves()) {
            changes.put(target, changes.state(source));
            changes.put(source, FileState.ABSENT);
        }
    }

    /** A link that is deleted or moved is itself meant; one that is edited or copied stands for its target. */
    private Location sourceOf(ParsedPatch.Part part) throws ToolException, IOException {
        return part.deletes() || part.moves() ? workspace.locateEntry(part.path()) : workspace.locate(part.path());
    }

    private Location targetOf(ParsedPatch.Part part) throws ToolException, IOException {
        return part.path().equals(part.newPath()) ? sourceOf(part) : workspace.locateEntry(part.newPath());
    }

    private static boolean staysInPlace(ParsedPatch.Part part) {
        return !part.adds() && !part.copies() && !part.deletes() && !part.moves();
    }

    private static ToolException invalid(String message) {
        return new ToolException(ErrorCode.INVALID_ARGUMENT, message);
    }
}
