package dev.tenon.tools.internal.edit;

import dev.tenon.apply.internal.Engine;
import dev.tenon.apply.internal.patch.FilePatch;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.Results;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Merges edits into files: locally, and through the apply model where that is asked for or the local merge refuses. */
public final class Merges {
    private static final int MOST_FILES = 50;

    /** A model has to write the whole file out again, so it gets none larger than this. */
    private static final int LARGEST_FOR_MODEL = 500_000;

    private static final Set<ErrorCode> WORTH_A_SECOND_OPINION =
            EnumSet.of(ErrorCode.NOT_FOUND, ErrorCode.AMBIGUOUS, ErrorCode.UNSOUND);

    private final Workspace workspace;
    private final Editor editor;
    private final Patches patches;
    private final Optional<ApplyModel> model;

    /** One edit. */
    public record Request(
            String path, String update, @Nullable String instruction) {
        String instructionOrEmpty() {
            return Objects.requireNonNullElse(instruction, "");
        }
    }

    /** A model's merge, and the text that it was made from. */
    private record Answer(String original, String merged) {}

    /** A local refusal that a model might overrule. */
    private record Doubt(Request request, String original, ToolException refusal) {}

    public Merges(Workspace workspace, Editor editor, Optional<ApplyModel> model) {
        this.workspace = workspace;
        this.editor = editor;
        this.model = model;
        patches = new Patches(workspace);
    }

    List<Effect> effects(List<Request> requests) throws ToolException, IOException {
        Set<Effect> effects = new LinkedHashSet<>();
        for (Request request : requests) {
            List<FilePatch> parts = patches.partsOf(request);
            for (FilePatch part : parts) {
                effects.addAll(patches.effects(part));
            }
            effects.addAll(parts.isEmpty() ? Editor.effectsOn(workspace.locate(request.path())) : List.of());
        }
        if (effects.isEmpty()
                || effects.stream().filter(Effect.Write.class::isInstance).count() > MOST_FILES) {
            throw new ToolException(
                    effects.isEmpty() ? ErrorCode.INVALID_ARGUMENT : ErrorCode.TOO_LARGE,
                    "One call can change from 1 to " + MOST_FILES + " files.");
        }
        return List.copyOf(effects);
    }

    /** The model is slow, so it is asked while no lock is held, and then the whole batch is worked out again. */
    ToolResult run(String tool, List<Request> requests, boolean smart)
            throws ToolException, IOException, InterruptedException {
        Map<Request, Answer> answers = new HashMap<>();
        while (true) {
            List<Doubt> doubts = new ArrayList<>();
            try {
                return editor.change(tool, batch -> {
                    for (Request request : requests) {
                        merge(request, batch, Optional.ofNullable(answers.get(request)), smart, doubts);
                    }
                });
            } catch (ToolException refusal) {
                if (doubts.isEmpty()) {
                    throw requests.size() > 1
                                    || patches.partsOf(requests.get(0)).size() > 1
                            ? Results.adding(refusal, "\nNo file was changed.")
                            : refusal;
                }
                answers.put(doubts.get(0).request(), ask(doubts.get(0)));
            }
        }
    }

    private void merge(Request request, Batch batch, Optional<Answer> answer, boolean smart, List<Doubt> doubts)
            throws ToolException, IOException {
        List<FilePatch> parts = patches.partsOf(request);
        if (!parts.isEmpty()) {
            patches.apply(parts, batch);
            return;
        }
        Workspace.Location location = workspace.locateFile(request.path());
        String original = batch.source(location).text();
        if (answer.isPresent()) {
            accept(request, location, batch, answer.get(), smart);
            return;
        }
        boolean canAsk = model.isPresent() && !original.isBlank() && original.length() <= LARGEST_FOR_MODEL;
        try {
            if (smart && canAsk) {
                throw new ToolException(ErrorCode.AMBIGUOUS, location.path() + " was not changed.");
            }
            mergeLocally(request, location, batch);
        } catch (ToolException refusal) {
            if (canAsk && WORTH_A_SECOND_OPINION.contains(refusal.result().code())) {
                doubts.add(new Doubt(request, original, refusal));
            }
            throw batch.state(location).exists() || refusal.result().code() != ErrorCode.NOT_FOUND
                    ? refusal
                    : workspace.notFound(location);
        }
        if (smart) {
            batch.note(
                    model.isPresent()
                            ? "The file is not one for the apply model, so it was merged locally."
                            : "No apply model is configured, so it was merged locally.");
        }
    }

    private void mergeLocally(Request request, Workspace.Location location, Batch batch)
            throws ToolException, IOException {
        batch.transform(
                location, text -> Engine.merge(location.path(), text, request.update(), request.instructionOrEmpty()));
    }

    private Answer ask(Doubt doubt) throws ToolException, InterruptedException {
        try {
            String instruction = doubt.request().instructionOrEmpty();
            return new Answer(
                    doubt.original(),
                    model.orElseThrow()
                            .merge(
                                    instruction,
                                    doubt.original(),
                                    doubt.request().update()));
        } catch (IOException e) {
            throw Results.adding(doubt.refusal(), "\nThe apply model did not help: " + e.getMessage());
        }
    }

    private void accept(Request request, Workspace.Location location, Batch batch, Answer answer, boolean smart)
            throws ToolException, IOException {
        if (!batch.source(location).text().equals(answer.original())) {
            throw new ToolException(
                    ErrorCode.STALE,
                    location.path() + " changed while the apply model worked. Read it, then send the edit again.");
        }
        try {
            batch.transform(
                    location,
                    text -> Engine.accept(
                            location.path(), text, request.update(), request.instructionOrEmpty(), answer.merged()));
            batch.note("The apply model merged it.");
        } catch (ToolException unusable) {
            if (smart) {
                throw unusable;
            }
            try {
                // The local refusal is the one that says how to succeed.
                mergeLocally(request, location, batch);
            } catch (ToolException refusal) {
                throw Results.adding(refusal, "\n" + unusable.getMessage());
            }
        }
    }
}
