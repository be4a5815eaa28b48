package dev.tenon.tools.internal.box;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.FirstAnswer;
import dev.tenon.tools.internal.Results;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import dev.tenon.tools.internal.gate.Gate;
import dev.tenon.tools.internal.gate.Verdict;
import dev.tenon.tools.internal.schema.Arguments;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.PermissionRequest;
import dev.tenon.tools.permission.Rule;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A call whose arguments are valid, on its way from its effects to its result. */
final class CheckedCall<A extends Record> implements Call {
    private final Tool<A> tool;

    private final Gate gate;
    private final Setup setup;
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

    CheckedCall(Tool<A> tool, JsonNode json, Gate gate, Setup setup) throws ToolException, IOException {
        this.tool = tool;

        this.json = json;
        this.gate = gate;
        this.setup = setup;
        arguments = tool instanceof RawTool && json.isObject()
                ? tool.arguments().cast(new RawTool.Arguments(json))
                : Arguments.bind(tool.name(), tool.arguments(), json);
        effects = tool.effects(arguments);
    }

    @Override
    public List<Effect> effects() {
        return effects;
    }

    @Override
    public boolean needsPermission() {
        return !decided && gate.judge(effects).kind() == Verdict.Kind.ASK;
    }

    @Override
    public void decide(Consumer<PermissionRequest> asker) throws InterruptedException {
        Verdict verdict = gate.judge(effects);
        if (decided || verdict.kind() != Verdict.Kind.ASK) {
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
                .filter(effect -> effect instanceof Effect.Exec && !tool.name().equals("process"))
                .map(Effect.Exec.class::cast)
                .findFirst();
        Request request = new Request(
                verdict.reason(),
                verdict.rules(),
                exec.map(Effect.Exec::command).orElse(""),
                exec.map(Effect.Exec::folder).orElse(""),
                fails ? "" : plan.map(EditPlan::diff).orElse(""),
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
        return tool instanceof EditingTool ? finish(true) : Call.super.preview();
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
                return Results.between(preface, tool.run(arguments), "");
            }
            EditPlan due = plan.isPresent() ? plan.get().refreshed() : editing.plan(arguments);
            return dryRun ? due.preview() : due.commit();
        } catch (ToolException | IOException | RuntimeException e) {
            return Results.failure(e);
        }
    }

    /** Returns why the call may not run with the effects that it has now, if it may not. */
    private Optional<ToolResult> refusal(List<Effect> now) throws ToolException, IOException {
        Verdict verdict = gate.judge(now);
        if (denial.isPresent() || verdict.kind() == Verdict.Kind.DENY) {
            return denied(denial.orElse(verdict.reason()));
        }
        boolean permitted = verdict.kind() == Verdict.Kind.ALLOW || approved.containsAll(now);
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
        return setup.attended ? Optional.of(EditPlan.changedSinceChecked().result()) : denied(verdict.unasked());
    }

    private static Optional<ToolResult> denied(String why) {
        return Optional.of(new ToolResult.Failure(ErrorCode.DENIED, why));
    }

    private boolean mayRead(List<Effect> all) {
        return gate.judge(all.stream().filter(Effect.Read.class::isInstance).toList())
                        .kind()
                == Verdict.Kind.ALLOW;
    }

    private void planForQuestion() throws InterruptedException {
        try {
            if (setup.attended && tool instanceof EditingTool<A> editing) {
                plan = Optional.of(editing.plan(arguments));
            }
        } catch (ToolException | IOException | RuntimeException e) {
            planningFailure = Optional.of(Results.failure(e));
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
            gate.grant(rules);
        } else {
            plan.ifPresent(EditPlan::approve);
        }
        approved = effects;
    }

    private record Request(
            String reason, List<Rule> rules, String command, String folder, String diff, FirstAnswer<Answer> first)
            implements PermissionRequest {
        @Override
        public void answer(Answer answer) {
            first.give(answer);
        }
    }
}
