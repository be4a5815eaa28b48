package dev.tenon.tools;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.search.internal.files.FileTree;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.files.Problems;
import dev.tenon.tools.internal.edit.ApplyManyTool;
import dev.tenon.tools.internal.edit.ApplyTool;
import dev.tenon.tools.internal.edit.DeleteTool;
import dev.tenon.tools.internal.edit.EditTool;
import dev.tenon.tools.internal.edit.Editor;
import dev.tenon.tools.internal.edit.HistoryTool;
import dev.tenon.tools.internal.edit.Merges;
import dev.tenon.tools.internal.edit.UndoTool;
import dev.tenon.tools.internal.edit.WriteTool;
import dev.tenon.tools.internal.journal.Journal;
import dev.tenon.tools.internal.journal.Scribe;
import dev.tenon.tools.internal.look.Lookout;
import dev.tenon.tools.internal.process.ExecTool;
import dev.tenon.tools.internal.schema.Arguments;
import dev.tenon.tools.internal.schema.Schema;
import dev.tenon.tools.internal.schema.Spelling;
import dev.tenon.tools.internal.workspace.Sightings;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.permission.Permissions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The tools of one workspace, behind their permissions. {@link Setup} opens one. */
public final class Toolbox implements AutoCloseable {
    private final Workspace workspace;
    private final Permissions permissions;
    private final Editor editor;
    private final Lookout lookout;
    private final Map<String, Tool<?>> tools = new LinkedHashMap<>();

    /** What a model is told about a tool. */
    public record Spec(String name, String description, JsonNode schema) {}

    /** A call that has been checked. If it is invalid or not permitted, running it only returns why. */
    public interface Call {
        /** Tells whether it changes nothing, so that it can run beside other such calls. */
        boolean onlyReads();

        ToolResult run() throws InterruptedException;
    }

    /** Who makes the calls. */
    public enum Caller {
        /** A model, which must have seen the lines that it changes. */
        AGENT,
        /** A person or a program, who may know a file in other ways. */
        SCRIPT,
        /** Like a script, but edits are only worked out and nothing is written. */
        DRY_RUN
    }

    /** See {@link Setup#open}. */
    Toolbox(Setup setup) throws IOException {
        workspace = new Workspace(setup.root);
        permissions = setup.permissions;
        Sightings sightings = new Sightings(setup.caller == Caller.AGENT);
        Journal journal = new Journal(setup.home, workspace, Journal.Retention.USUAL);
        Scribe scribe = new Scribe(workspace, journal, Clock.systemUTC());
        editor = new Editor(scribe, sightings, setup.caller == Caller.DRY_RUN);
        // Where Tenon's home is inside the workspace, its index must not index itself.
        String home = workspace.relative(setup.home).orElse("");
        Predicate<String> visible = path -> (home.isEmpty() || !path.equals(home))
                && permissions.objection(new Effect.Read(path)).isEmpty();
        lookout = new Lookout(
                new FileTree(workspace.root(), visible), setup.home, setup.environment.getOrDefault("PATH", ""));
        Merges merges = new Merges(workspace, editor, setup.applyModel.map(model -> model::merge));
        Stream.concat(
                        lookout
                                .tools(
                                        workspace,
                                        sightings,
                                        setup.embedder.map(model -> model::embed),
                                        setup.indexing::accept)
                                .stream(),
                        Stream.of(
                                new ApplyTool(merges),
                                new ApplyManyTool(merges),
                                new EditTool(workspace, editor),
                                new WriteTool(workspace, editor),
                                new DeleteTool(workspace, editor),
                                new HistoryTool(journal),
                                new UndoTool(journal, scribe, sightings),
                                new ExecTool(workspace)))
                .forEach(tool -> tools.put(tool.name(), tool));
    }

    /** Returns the real path of the workspace. */
    public Path root() {
        return workspace.root();
    }

    public Permissions permissions() {
        return permissions;
    }

    /** Returns the tools, always in the same order. */
    public List<Spec> specs() {
        return tools.values().stream()
                .map(tool -> new Spec(tool.name(), tool.description(), Schema.of(tool.arguments())))
                .toList();
    }

    /** Makes the changes from now on one turn, which can be undone as a whole. */
    public void beginTurn(String id) {
        editor.beginTurn(id);
    }

    /** Validates a call, and decides from its effects whether it is permitted. Nothing runs yet. */
    public Call prepare(String name, JsonNode arguments) {
        Tool<?> tool = tools.get(name);
        if (tool == null) {
            return refused(new ToolResult.Failure(
                    ErrorCode.INVALID_ARGUMENT,
                    "There is no tool `" + name + "`." + Spelling.suggestion(name, tools.keySet()) + " The tools are: "
                            + String.join(", ", tools.keySet()) + "."));
        }
        return prepare(tool, arguments);
    }

    @Override
    public void close() {
        lookout.close();
    }

    /** Returns a call that runs nothing. */
    public static Call refused(ToolResult.Failure failure) {
        return call(true, () -> failure);
    }

    private <A extends Record> Call prepare(Tool<A> tool, JsonNode json) {
        try {
            A arguments = Arguments.bind(tool.name(), tool.arguments(), json);
            boolean onlyReads = permit(tool.effects(arguments)).stream().allMatch(Effect.Read.class::isInstance);
            return call(onlyReads, () -> {
                // An earlier call of the same batch may have changed where a path leads.
                permit(tool.effects(arguments));
                return tool.run(arguments);
            });
        } catch (ToolException | IOException | UncheckedIOException e) {
            return refused(failure(e));
        }
    }

    private List<Effect> permit(List<Effect> effects) throws ToolException {
        for (Effect effect : effects) {
            Optional<String> objection = permissions.objection(effect);
            if (objection.isPresent()) {
                throw new ToolException(ErrorCode.DENIED, objection.get());
            }
        }
        return effects;
    }

    private interface Body {
        ToolResult run() throws ToolException, IOException, InterruptedException;
    }

    private static Call call(boolean onlyReads, Body body) {
        return new Call() {
            @Override
            public boolean onlyReads() {
                return onlyReads;
            }

            @Override
            public ToolResult run() throws InterruptedException {
                try {
                    return body.run();
                } catch (ToolException | IOException | RuntimeException e) {
                    return failure(e);
                }
            }
        };
    }

    private static ToolResult.Failure failure(Exception e) {
        if (e instanceof ToolException refusal) {
            return refusal.result();
        }
        if (e instanceof NoSuchFileException missing) {
            return new ToolResult.Failure(ErrorCode.NOT_FOUND, missing.getFile() + " does not exist.");
        }
        return new ToolResult.Failure(ErrorCode.FAILED, Problems.describe(e));
    }
}
