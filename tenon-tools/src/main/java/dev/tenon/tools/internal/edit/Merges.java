package dev.tenon.tools.internal.edit;

import dev.tenon.apply.internal.Engine;
import dev.tenon.apply.internal.patch.FilePatch;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.Results;
import dev.tenon.tools.internal.edit.plan.Batch;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.Editor;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Merges edits into files: locally, and through the apply model where that is asked for or the local merge refuses. */
public final class Merges {
    /** The last line of a refusal that offers choices. */
    public static final String HOW_TO_CHOOSE = "To take one of these, send only path and choice.";

    private static final int MOST_FILES = 50;

    /** A model has to write the whole file out again, so it gets none larger than this. */
    private static final int LARGEST_FOR_MODEL = 500_000;

    private static final Set<ErrorCode> WORTH_A_SECOND_OPINION =
            EnumSet.of(ErrorCode.NOT_FOUND, ErrorCode.AMBIGUOUS, ErrorCode.UNSOUND);

    private final Workspace workspace;
    private final Editor editor;
    private final Patches patches;
    private final PendingChoices pending;
    private final Optional<ApplyModel> model;

    /** A model's merge, and the text that it was made from. */
    private record Answer(String original, String merged) {}

    /** A local refusal that a model might overrule. */
    private record Doubt(EditRequest request, String original, ToolException refusal) {}

    public Merges(Workspace workspace, Editor editor, PendingChoices pending, Optional<ApplyModel> model) {
        this.pending = pending;
        this.workspace = workspace;
        this.editor = editor;
        this.model = model;
        patches = new Patches(workspace);
    }

    List<Effect> effects(List<EditRequest> requests) throws ToolException, IOException {
        Set<Effect> effects = new LinkedHashSet<>();
        for (EditRequest request : requests) {
            if (request.update() == null && request.choice() == null) {
                throw new ToolException(
                        ErrorCode.INVALID_ARGUMENT,
                        "`update` is missing. Give the edit, or `choice` to answer a question about one.");
            }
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
    EditPlan plan(String tool, List<EditRequest> requests, boolean smart)
            throws ToolException, IOException, InterruptedException {
        Map<EditRequest, Answer> answers = new HashMap<>();
        boolean several =
                requests.size() > 1 || patches.partsOf(requests.get(0)).size() > 1;
        while (true) {
            List<Doubt> doubts = new ArrayList<>();
            EditPlan plan = editor.plan(tool, batch -> {
                try {
                    for (EditRequest request : requests) {
                        merge(request, batch, Optional.ofNullable(answers.get(request)), smart, doubts);
                    }
                } catch (ToolException refusal) {
                    throw several ? Results.adding(refusal, "\nNo file was changed.") : refusal;
                }
            });
            if (doubts.isEmpty()) {
                return plan;
            }
            answers.put(doubts.get(0).request(), ask(doubts.get(0)));
        }
    }

    private void merge(EditRequest request, Batch batch, Optional<Answer> answer, boolean smart, List<Doubt> doubts)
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
        boolean canAsk = model.isPresent()
                && request.choice() == null
                && !request.isByName()
                && !original.isBlank()
                && original.length() <= LARGEST_FOR_MODEL;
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

    private void mergeLocally(EditRequest request, Workspace.Location location, Batch batch)
            throws ToolException, IOException {
        String original = batch.source(location).text();
        Integer choice = request.choice();
        boolean onlyAnswers = choice != null && request.updateOrEmpty().isBlank();
        Outcome merged = onlyAnswers
                ? new Refusal(Refusal.Kind.AMBIGUOUS, "", pending.load(location, original))
                : request.at(location).merge(original);
        Outcome outcome =
                merged instanceof Refusal question && !question.choices().isEmpty()
                        ? answer(question, choice, location, original)
                        : merged;
        batch.transform(
                location,
                text -> text.equals(original) ? outcome : request.at(location).merge(text));
    }

    private Outcome answer(Refusal question, @Nullable Integer choice, Workspace.Location location, String original)
            throws IOException {
        if (choice != null) {
            return question.choose(choice);
        }
        pending.save(location, original, question.choices());
        return new Refusal(question.kind(), question.message() + "\n" + HOW_TO_CHOOSE);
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
                                    doubt.request().updateOrEmpty()));
        } catch (IOException e) {
            throw Results.adding(doubt.refusal(), "\nThe apply model did not help: " + e.getMessage());
        }
    }

    private void accept(EditRequest request, Workspace.Location location, Batch batch, Answer answer, boolean smart)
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
                            location.path(),
                            text,
                            request.updateOrEmpty(),
                            request.instructionOrEmpty(),
                            answer.merged()));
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
