package dev.tenon.tools.toolbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.concurrent.FirstAnswer;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.extension.JsonTool;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import dev.tenon.tools.internal.permission.Decision;
import dev.tenon.tools.internal.permission.PermissionChecker;
import dev.tenon.tools.internal.schema.Arguments;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.PermissionRequest;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.result.ToolResults;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A call whose arguments are valid, on its way from its effects to its result. */
final class CheckedCall<A extends Record> implements PreparedCall {
    private final Tool<A> tool;

    private final PermissionChecker checker;
    private final ToolboxSetup setup;
    private final JsonNode json;
    private A arguments;
    private List<Effect> effects;
    private List<Effect> approved = List.of();
    private Optional<String> denial = Optional.empty();

    /** The plan that was made for the question, or why none could be. */
    private Optional<EditPlan> plan = Optional.empty();

    private Optional<ToolResult> planningFailure = Optional.empty();
    private String preface = "";
    private boolean decided;

    CheckedCall(Tool<A> tool, JsonNode json, PermissionChecker checker, ToolboxSetup setup)
            throws ToolException, IOException {
        this.tool = tool;

        this.json = json;
        this.checker = checker;
        this.setup = setup;
        arguments = tool instanceof JsonTool && json.isObject()
                ? tool.arguments().cast(new JsonTool.Arguments(json))
                : Arguments.bind(tool.name(), tool.arguments(), json);
        effects = tool.effects(arguments);
    }

    @Override
    public List<Effect> effects() {
        return effects;
    }

    @Override
    public boolean needsPermission() {
        return !decided && checker.check(effects).kind() == Decision.Kind.ASK;
    }

    @Override
    public void decide(Consumer<PermissionRequest> asker) throws InterruptedException {
        Decision decision = checker.check(effects);
        if (decided || decision.kind() != Decision.Kind.ASK) {
            return;
        }
        decided = true;
        planForQuestion();
        boolean fails =
                planningFailure.isPresent() || plan.flatMap(EditPlan::refusal).isPresent();
        if (fails && mayRead(effects)) {
            // Nobody is asked about an edit that cannot land.
            return;
        }
        Optional<Effect.Exec> exec = effects.stream()
                // Input for a job has the effect of its command, which is not what the user must see.
                .filter(effect -> effect instanceof Effect.Exec && json.has("command"))
                .map(Effect.Exec.class::cast)
                .findFirst();
        Request request = new Request(
                decision.reason(),
                decision.rules(),
                exec.map(Effect.Exec::command).orElse(""),
                exec.map(Effect.Exec::folder).orElse(""),
                fails ? "" : plan.map(EditPlan::diff).orElse(""),
                () -> checker.check(effects).kind() == Decision.Kind.ASK,
                new FirstAnswer<>());
        asker.accept(request);
        if (setup.attended) {
            try {
                follow(request.first().take(), request.rules());
            } catch (ToolException | IOException e) {
                denial = Optional.of("The user's answer could not be carried out: " + e.getMessage());
            }
        }
    }

    @Override
    public ToolResult run() throws InterruptedException {
        return finish(false);
    }

    @Override
    public ToolResult preview() throws InterruptedException {
        return tool instanceof EditingTool ? finish(true) : PreparedCall.super.preview();
    }

    private ToolResult finish(boolean dryRun) throws InterruptedException {
        try {
            // An earlier call of the same batch may have changed where a path leads.
            List<Effect> now = tool.effects(arguments);
            if (!now.equals(effects)) {
                plan = Optional.empty();
            }
            Optional<ToolResult> refusal = refusal(now);
            if (refusal.isPresent()) {
                return refusal.get();
            }
            if (!(tool instanceof EditingTool<A> editing)) {
                return ToolResults.wrap(preface, tool.run(arguments), "");
            }
            EditPlan due = plan.isPresent() ? plan.get().refreshed() : editing.plan(arguments);
            return dryRun ? due.preview() : due.commit();
        } catch (ToolException | IOException | RuntimeException e) {
            return ToolResults.failure(e);
        }
    }

    /** Returns why the call may not run with the effects that it has now, if it may not. */
    private Optional<ToolResult> refusal(List<Effect> now) throws ToolException, IOException {
        Decision decision = checker.check(now);
        if (denial.isPresent() || decision.kind() == Decision.Kind.DENY) {
            return denied(denial.orElse(decision.reason()));
        }
        boolean permitted = decision.kind() == Decision.Kind.ALLOW || approved.containsAll(now);
        if (planningFailure.isPresent() && (permitted || mayRead(now))) {
            return planningFailure;
        }
        if (permitted) {
            return Optional.empty();
        }
        if (plan.isPresent() && mayRead(now)) {
            // Nobody was asked about an edit that could not land. If it still cannot, this throws why.
            plan.get().refreshed().changes();
        }
        return setup.attended
                ? Optional.of(EditPlan.changedSinceChecked().result())
                : denied(decision.denialWithoutUser());
    }

    private static Optional<ToolResult> denied(String why) {
        return Optional.of(new ToolResult.Failure(ErrorCode.DENIED, why));
    }

    private boolean mayRead(List<Effect> all) {
        return checker.check(all.stream().filter(Effect.Read.class::isInstance).toList())
                        .kind()
                == Decision.Kind.ALLOW;
    }

    private void planForQuestion() throws InterruptedException {
        try {
            if (setup.attended && tool instanceof EditingTool<A> editing) {
                plan = Optional.of(editing.plan(arguments));
            }
        } catch (ToolException | IOException | RuntimeException e) {
            planningFailure = Optional.of(ToolResults.failure(e));
        }
    }

    private void follow(Answer answer, List<Rule> rules) throws ToolException, IOException {
        if (answer instanceof Answer.Deny deny) {
            denial = Optional.of(("Permission was not given. " + deny.reason()).strip());
            return;
        }
        if (answer instanceof Answer.Change change) {
            arguments = Arguments.bind(
                    tool.name(), tool.arguments(), json.<ObjectNode>deepCopy().put("command", change.command()));
            effects = tool.effects(arguments);
            preface = "The user changed the command to: " + change.command() + "\n";
        } else if (answer != Answer.Allow.ONCE) {
            if (answer == Answer.Allow.ALWAYS) {
                setup.settings.saveAllowed(rules);
            }
            checker.grant(rules);
        } else {
            plan.ifPresent(EditPlan::approve);
        }
        approved = effects;
    }

    private record Request(
            String reason,
            List<Rule> rules,
            String command,
            String folder,
            String diff,
            BooleanSupplier needed,
            FirstAnswer<Answer> first)
            implements PermissionRequest {
        @Override
        public boolean isStillNeeded() {
            return needed.getAsBoolean();
        }

        @Override
        public void answer(Answer answer) {
            first.give(answer);
        }
    }
}
