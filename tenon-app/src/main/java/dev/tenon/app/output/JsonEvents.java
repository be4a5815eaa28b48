package dev.tenon.app.output;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.model.Usage;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.tools.permission.Rule;
import java.io.PrintStream;
import java.util.function.Consumer;

/** Prints an agent's events as numbered lines of JSON. */
public final class JsonEvents implements Consumer<Event> {
    private final PrintStream out;
    private final ApiKeys keys;
    private int seq;

    public JsonEvents(PrintStream out, ApiKeys keys) {
        this.keys = keys;
        this.out = out;
    }

    @Override
    public void accept(Event event) {
        ObjectNode line = JsonNodeFactory.instance.objectNode().put("seq", ++seq);
        if (event instanceof Event.Start start) {
            line.put("type", "start").put("session", start.session()).put("model", start.model());
        } else if (event instanceof Event.Text text) {
            line.put("type", "text").put("text", text.text());
        } else if (event instanceof Event.Reasoning reasoning) {
            line.put("type", "reasoning").put("text", reasoning.text());
        } else if (event instanceof Event.Called call) {
            line.put("type", "tool_call")
                    .put("id", call.id())
                    .put("name", call.name())
                    .set("arguments", call.arguments());
        } else if (event instanceof Event.PermissionRequired required) {
            line.put("type", "permission_required")
                    .put("id", required.id())
                    .put("reason", required.request().reason());
            required.request().rules().stream().map(Rule::text).forEach(line.putArray("rules")::add);
        } else if (event instanceof Event.Asking asking) {
            line.put("type", "question").put("question", asking.question().text());
            asking.question().choices().forEach(line.putArray("choices")::add);
        } else if (event instanceof Event.Returned returned) {
            line.put("type", "tool_result")
                    .put("id", returned.id())
                    .set("result", ResultEnvelope.of(returned.result()));
        } else if (event instanceof Event.Used used) {
            Usage usage = used.usage();
            line.put("type", "usage")
                    .put("input", usage.input())
                    .put("output", usage.output())
                    .put("cacheRead", usage.cacheRead())
                    .put("cacheWrite", usage.cacheWrite())
                    .put("cost", used.cost().orElse(null));
        } else if (event instanceof Event.Retry retry) {
            line.put("type", "retry")
                    .put("message", retry.message())
                    .put("pauseMs", retry.pause().toMillis());
        } else if (event instanceof Event.Compacted compacted) {
            line.put("type", "compaction")
                    .put("before", compacted.before())
                    .put("after", compacted.after())
                    .put("summarised", compacted.summarised());
        } else if (event instanceof Event.Notice notice) {
            line.put("type", "notice").put("message", notice.message());
        } else if (event instanceof Event.Failed failed) {
            line.put("type", "error").put("message", failed.message());
        } else if (event instanceof Event.End end) {
            line.put("type", "end")
                    .put("session", end.session())
                    .put("reason", end.reason().toString());
            if (end.reason() == EndReason.DONE) {
                line.put("answer", end.answer());
            }
        }
        out.println(keys.hide(line.toString()));
    }
}
