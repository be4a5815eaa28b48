package dev.tenon.app.doctor;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.format.ChatFormat;
import java.util.List;
import java.util.Locale;

/** Makes one small request that calls for a tool, and says what works. */
final class ModelCheck {
    private static final String TOOL = "ping";

    private ModelCheck() {}

    static List<Check> of(Model model) throws InterruptedException {
        ObjectNode schema = JsonNodeFactory.instance.objectNode().put("type", "object");
        schema.putObject("properties").putObject("word").put("type", "string");
        schema.putArray("required").add("word");
        long start = System.nanoTime();
        Model.Reply reply;
        try {
            reply = model.send(
                    new Model.Request(
                            "",
                            List.of(new Message.User("Call the tool " + TOOL + " with the word pong.")),
                            List.of(new Model.ToolSpec(TOOL, "Checks the connection.", schema))),
                    delta -> {});
        } catch (ModelException e) {
            return List.of(Check.failed("request", e.getMessage(), ""));
        }
        boolean called = reply.message().calls().stream()
                .anyMatch(call -> call.name().equals(TOOL)
                        && !ChatFormat.argumentsOf(call).isEmpty());
        return List.of(
                Check.ok(
                        "request",
                        String.format(
                                Locale.ROOT,
                                "The server takes the key and has the model. It answered in %.1f s.",
                                (System.nanoTime() - start) / 1e9)),
                called
                        ? Check.ok("tools", "The model calls tools.")
                        : Check.failed(
                                "tools",
                                "The model answered without a proper call of the tool.",
                                "Try --xml-tools, or a model that is trained to call tools."),
                reply.usage().input() > 0
                        ? Check.ok("usage", "The server reports tokens.")
                        : Check.missing(
                                "usage",
                                "The server reports no tokens, so they are estimated and costs are not counted.",
                                ""));
    }
}
