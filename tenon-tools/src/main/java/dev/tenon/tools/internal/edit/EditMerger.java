package dev.tenon.tools.internal.edit;

import dev.tenon.apply.MergeResult;
import dev.tenon.apply.edits.EditOutcome;
import dev.tenon.apply.edits.ParsedPatch;
import dev.tenon.apply.edits.TextEdits;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.extension.ApplyModel;
import dev.tenon.tools.internal.edit.plan.ChangeReport;
import dev.tenon.tools.internal.edit.plan.ChangeSet;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.FileEditor;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolResults;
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
public final class EditMerger {
    /** The last line of a refusal that offers choices. */
    private static final String HOW_TO_CHOOSE = "To take one of these, send only path and choice.";

    private static final int MAX_FILES = 50;

    /** A model has to write the whole file out again, so it gets none larger than this. */
    private static final int MAX_SIZE_FOR_MODEL = 500_000;

    private static final Set<ErrorCode> WORTH_ASKING_THE_MODEL =
            EnumSet.of(ErrorCode.NOT_FOUND, ErrorCode.AMBIGUOUS, ErrorCode.UNSOUND);

    private final Workspace workspace;
    private final FileEditor editor;
    private final PatchApplier patches;
    private final PendingChoices pending;
    private final Optional<ApplyModel> model;

    /** A model's merge, and the text that it was made from. */
    private record Answer(String original, String merged) {}

    /** A local refusal that a model might overrule. */
    private record LocalRefusal(EditRequest request, String original, ToolException refusal) {}

    public EditMerger(Workspace workspace, FileEditor editor, PendingChoices pending, Optional<ApplyModel> model) {
        this.pending = pending;
        this.workspace = workspace;
        this.editor = editor;
        this.model = model;
        patches = new PatchApplier(workspace);
    }

    List<Effect> effects(List<EditRequest> requests) throws ToolException, IOException {
        Set<Effect> effects = new LinkedHashSet<>();
        for (EditRequest request : requests) {
            if (request.update() == null && request.choice() == null) {
                throw new ToolException(
                        ErrorCode.INVALID_ARGUMENT,
                        "`update` is missing. Give the edit, or `choice` to answer a question about one.");
            }
            List<ParsedPatch.Part> parts = patches.partsOf(request);
            for (ParsedPatch.Part part : parts) {
                effects.addAll(patches.effects(part));
            }
            effects.addAll(parts.isEmpty() ? FileEditor.effectsOn(workspace.locate(request.path())) : List.of());
        }
        if (effects.isEmpty()
                || effects.stream().filter(Effect.Write.class::isInstance).count() > MAX_FILES) {
            throw new ToolException(
                    effects.isEmpty() ? ErrorCode.INVALID_ARGUMENT : ErrorCode.TOO_LARGE,
                    "One call can change from 1 to " + MAX_FILES + " files.");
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
            List<LocalRefusal> refusals = new ArrayList<>();
            EditPlan plan = editor.plan(tool, changes -> {
                try {
                    for (EditRequest request : requests) {
                        merge(request, changes, Optional.ofNullable(answers.get(request)), smart, refusals);
                    }
                } catch (ToolException refusal) {
                    throw several ? ToolResults.withSuffix(refusal, "\nNo file was changed.") : refusal;
                }
            });
            if (refusals.isEmpty()) {
                return plan;
            }
            answers.put(refusals.get(0).request(), ask(refusals.get(0)));
        }
    }

    private void merge(
            EditRequest request, ChangeSet changes, Optional<Answer> answer, boolean smart, List<LocalRefusal> refusals)
            throws ToolException, IOException {
        List<ParsedPatch.Part> parts = patches.partsOf(request);
        if (!parts.isEmpty()) {
            patches.apply(parts, changes);
            return;
        }
        Workspace.Location location = workspace.locateFile(request.path());
        String original = changes.text(location);
        if (answer.isPresent()) {
            accept(request, location, changes, answer.get(), smart);
            return;
        }
        boolean canAsk = model.isPresent()
                && request.choice() == null
                && !request.isByName()
                && !original.isBlank()
                && original.length() <= MAX_SIZE_FOR_MODEL;
        try {
            if (smart && canAsk) {
                throw new ToolException(ErrorCode.AMBIGUOUS, location.path() + " was not changed.");
            }
            mergeLocally(request, location, changes);
        } catch (ToolException refusal) {
            if (canAsk && WORTH_ASKING_THE_MODEL.contains(refusal.result().code())) {
                refusals.add(new LocalRefusal(request, original, refusal));
            }
            throw changes.state(location).exists() || refusal.result().code() != ErrorCode.NOT_FOUND
                    ? refusal
                    : workspace.notFound(location);
        }
        if (smart) {
            changes.note(
                    model.isPresent()
                            ? "The file is not one for the apply model, so it was merged locally."
                            : "No apply model is configured, so it was merged locally.");
        }
    }

    private void mergeLocally(EditRequest request, Workspace.Location location, ChangeSet changes)
            throws ToolException, IOException {
        String original = changes.text(location);
        Integer choice = request.choice();
        boolean onlyAnswers = choice != null && request.updateOrEmpty().isBlank();
        EditOutcome merged = onlyAnswers
                ? new EditOutcome.Refused(MergeResult.Reason.AMBIGUOUS, "", pending.load(location, original))
                : request.at(location).merge(original);
        EditOutcome outcome = merged instanceof EditOutcome.Refused question
                        && !question.choices().isEmpty()
                ? answer(question, choice, location, original)
                : merged;
        if (request.where() != null && request.where() != TextEdits.Where.replace) {
            changes.insertsByName(location);
        }
        changes.report(location, ChangeReport.Detail.merged(request.updateOrEmpty()));
        changes.transform(
                location,
                text -> text.equals(original) ? outcome : request.at(location).merge(text));
    }

    private EditOutcome answer(
            EditOutcome.Refused question, @Nullable Integer choice, Workspace.Location location, String original)
            throws IOException {
        if (choice != null) {
            return question.choose(choice);
        }
        pending.save(location, original, question.choices());
        return new EditOutcome.Refused(question.reason(), question.message() + "\n" + HOW_TO_CHOOSE);
    }

    private Answer ask(LocalRefusal refused) throws ToolException, InterruptedException {
        try {
            String instruction = refused.request().instructionOrEmpty();
            return new Answer(
                    refused.original(),
                    model.orElseThrow()
                            .merge(
                                    instruction,
                                    refused.original(),
                                    refused.request().updateOrEmpty()));
        } catch (IOException e) {
            throw ToolResults.withSuffix(refused.refusal(), "\nThe apply model did not help: " + e.getMessage());
        }
    }

    private void accept(
            EditRequest request, Workspace.Location location, ChangeSet changes, Answer answer, boolean smart)
            throws ToolException, IOException {
        if (!changes.text(location).equals(answer.original())) {
            throw new ToolException(
                    ErrorCode.STALE,
                    location.path() + " changed while the apply model worked. Read it, then send the edit again.");
        }
        try {
            changes.transform(
                    location,
                    text -> TextEdits.checkModelAnswer(
                            location.path(),
                            text,
                            request.updateOrEmpty(),
                            request.instructionOrEmpty(),
                            answer.merged()));
            changes.note("The apply model merged it.");
            changes.report(location, ChangeReport.Detail.DIFF);
        } catch (ToolException unusable) {
            if (smart) {
                throw unusable;
            }
            try {
                // The local refusal is the one that says how to succeed.
                mergeLocally(request, location, changes);
            } catch (ToolException refusal) {
                throw ToolResults.withSuffix(refusal, "\n" + unusable.getMessage());
            }
        }
    }
}
