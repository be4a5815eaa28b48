package dev.tenon.tools.internal.edit;

import static java.util.Objects.requireNonNull;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.extension.EditDrafter;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import dev.tenon.tools.result.ToolResults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Carries one plan out in many places, with a subagent for each. Their edits land together or not at all. */
public final class EditManyTool implements EditingTool<EditManyTool.Arguments> {
    private static final int MAX_PIECES = 50;
    private static final int MAX_AT_ONCE = 8;

    private final RegionEdits regions;
    private final EditDrafter drafter;
    private final Predicate<String> readable;
    private final IntSupplier pageSize;

    /** The arguments of {@code edit_many}. */
    public record Arguments(String plan, List<RegionEdits.Region> files) {}

    public EditManyTool(RegionEdits regions, EditDrafter drafter, Predicate<String> readable, IntSupplier pageSize) {
        this.regions = regions;
        this.drafter = drafter;
        this.readable = readable;
        this.pageSize = pageSize;
    }

    @Override
    public String name() {
        return "edit_many";
    }

    @Override
    public List<String> aliases() {
        return List.of("Edit", "MultiEdit");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        if (arguments.plan().isBlank()
                || arguments.files().isEmpty()
                || arguments.files().size() > MAX_PIECES) {
            throw new ToolException(
                    arguments.files().size() > MAX_PIECES ? ErrorCode.TOO_LARGE : ErrorCode.INVALID_ARGUMENT,
                    "Give a plan, and from 1 to " + MAX_PIECES + " files or regions.");
        }
        List<Effect> effects = regions.effects(arguments.files());
        // The subagents read their pieces before the user is asked about the edits.
        for (Effect effect : effects) {
            if (effect instanceof Effect.Read read && !readable.test(read.path())) {
                throw new ToolException(
                        ErrorCode.DENIED, read.path() + " may not be read without asking. Leave it out.");
            }
        }
        return effects;
    }

    @Override
    public EditPlan plan(Arguments arguments) throws ToolException, IOException, InterruptedException {
        List<RegionEdits.Piece> pieces = regions.take(arguments.files());
        for (RegionEdits.Piece piece : pieces) {
            if (piece.text().length() > pageSize.getAsInt()) {
                throw new ToolException(
                        ErrorCode.TOO_LARGE,
                        piece.name() + " has more than " + pageSize.getAsInt()
                                + " characters. Give regions of it, by start and end.");
            }
        }
        ExecutorService threads =
                Executors.newFixedThreadPool(MAX_AT_ONCE, work -> Threads.newDaemon("tenon-subagent", work));
        CompletionService<Optional<RegionEdits.Done>> drafts = new ExecutorCompletionService<>(threads);
        try {
            List<Future<Optional<RegionEdits.Done>>> all = IntStream.range(0, pieces.size())
                    .mapToObj(at -> drafts.submit(() -> drafter.draft(
                                    arguments.plan(),
                                    Objects.requireNonNullElse(
                                            arguments.files().get(at).note(), ""),
                                    pieces.get(at).name(),
                                    pieces.get(at).text())
                            .map(update -> new RegionEdits.Done(pieces.get(at), update))))
                    .toList();
            List<RegionEdits.Done> edits = new ArrayList<>();
            // They are taken as they come, so that the first failure stops the spending.
            for (int left = all.size(); left > 0; left--) {
                drafts.take().get().ifPresent(edits::add);
            }
            List<String> skipped = pieces.stream()
                    .filter(piece ->
                            edits.stream().noneMatch(done -> done.piece().equals(piece)))
                    .map(RegionEdits.Piece::name)
                    .toList();
            if (edits.isEmpty()) {
                throw new ToolException(
                        ErrorCode.FAILED, "No subagent found anything that the plan bears on.\nNo file was changed.");
            }
            return regions.plan(
                    name(),
                    edits,
                    skipped.isEmpty()
                            ? List.of()
                            : List.of("The subagents found nothing to change in: " + String.join(", ", skipped) + "."));
        } catch (ExecutionException e) {
            throw ToolResults.withSuffix(
                    e.getCause() instanceof ToolException refusal
                            ? refusal
                            : new ToolException(ErrorCode.FAILED, ErrorMessages.describe(requireNonNull(e.getCause()))),
                    "\nNo file was changed.");
        } finally {
            threads.shutdownNow();
        }
    }
}
