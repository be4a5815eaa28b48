package dev.tenon.agent.internal.helper;

import static java.util.Objects.requireNonNull;

import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.Daemons;
import dev.tenon.tools.internal.Results;
import dev.tenon.tools.internal.edit.Piecework;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import dev.tenon.tools.internal.files.Problems;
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
import java.util.stream.IntStream;

/** Carries one plan out in many places, with a helper for each. Their edits land together or not at all. */
public final class EditManyTool implements EditingTool<EditManyTool.Arguments> {
    private static final int MOST_PIECES = 50;
    private static final int MOST_AT_ONCE = 8;

    private final Crew crew;

    /** The arguments of {@code edit_many}. */
    public record Arguments(String plan, List<Piecework.Region> files) {}

    public EditManyTool(Crew crew) {
        this.crew = crew;
    }

    @Override
    public String name() {
        return "edit_many";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        if (arguments.plan().isBlank()
                || arguments.files().isEmpty()
                || arguments.files().size() > MOST_PIECES) {
            throw new ToolException(
                    arguments.files().size() > MOST_PIECES ? ErrorCode.TOO_LARGE : ErrorCode.INVALID_ARGUMENT,
                    "Give a plan, and from 1 to " + MOST_PIECES + " files or regions.");
        }
        List<Effect> effects = crew.toolbox.piecework().effects(arguments.files());
        // The helpers read their pieces before the user is asked about the edits.
        for (Effect effect : effects) {
            if (effect instanceof Effect.Read read && !crew.toolbox.permits(read)) {
                throw new ToolException(
                        ErrorCode.DENIED, read.path() + " may not be read without asking. Leave it out.");
            }
        }
        return effects;
    }

    @Override
    public EditPlan plan(Arguments arguments) throws ToolException, IOException, InterruptedException {
        List<Piecework.Piece> pieces = crew.toolbox.piecework().take(arguments.files());
        for (Piecework.Piece piece : pieces) {
            if (piece.text().length() > crew.toolbox.pageSize()) {
                throw new ToolException(
                        ErrorCode.TOO_LARGE,
                        piece.name() + " has more than " + crew.toolbox.pageSize()
                                + " characters. Give regions of it, by start and end.");
            }
        }
        ExecutorService threads =
                Executors.newFixedThreadPool(MOST_AT_ONCE, work -> Daemons.prepare("tenon-helper", work));
        CompletionService<Optional<Piecework.Done>> drafts = new ExecutorCompletionService<>(threads);
        try {
            List<Future<Optional<Piecework.Done>>> all = IntStream.range(0, pieces.size())
                    .mapToObj(at -> drafts.submit(() -> new Drafter(crew)
                            .draft(
                                    arguments.plan(),
                                    Objects.requireNonNullElse(
                                            arguments.files().get(at).note(), ""),
                                    pieces.get(at))
                            .map(update -> new Piecework.Done(pieces.get(at), update))))
                    .toList();
            List<Piecework.Done> edits = new ArrayList<>();
            // They are taken as they come, so that the first failure stops the spending.
            for (int left = all.size(); left > 0; left--) {
                drafts.take().get().ifPresent(edits::add);
            }
            List<String> skipped = pieces.stream()
                    .filter(piece ->
                            edits.stream().noneMatch(done -> done.piece().equals(piece)))
                    .map(Piecework.Piece::name)
                    .toList();
            if (edits.isEmpty()) {
                throw new ToolException(
                        ErrorCode.FAILED, "No helper found anything that the plan bears on.\nNo file was changed.");
            }
            return crew.toolbox
                    .piecework()
                    .plan(
                            name(),
                            edits,
                            skipped.isEmpty()
                                    ? List.of()
                                    : List.of("The helpers found nothing to change in: " + String.join(", ", skipped)
                                            + "."));
        } catch (ExecutionException e) {
            throw Results.adding(
                    e.getCause() instanceof ToolException refusal
                            ? refusal
                            : new ToolException(ErrorCode.FAILED, Problems.describe(requireNonNull(e.getCause()))),
                    "\nNo file was changed.");
        } finally {
            threads.shutdownNow();
        }
    }
}
