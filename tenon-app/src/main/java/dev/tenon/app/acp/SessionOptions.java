package dev.tenon.app.acp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.app.session.AgentSession;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.catalog.KnownModel;
import dev.tenon.model.catalog.Provider;
import dev.tenon.tools.permission.Mode;
import java.util.stream.Stream;

/** What an editor's user can choose for a session: the mode, and a model of the same provider. */
record SessionOptions(AgentSession open) {
    ArrayNode list() {
        String model = open.agent().model().profile().name();
        ArrayNode options = JsonNodeFactory.instance.arrayNode();
        select(
                options,
                "mode",
                "Mode",
                open.agent().mode().toString(),
                Stream.of(Mode.values()).map(Mode::toString));
        select(
                options,
                "model",
                "Model",
                model,
                Stream.concat(
                                Stream.of(model),
                                Stream.of(Provider.values())
                                        .filter(provider -> model.startsWith(provider + "/"))
                                        .flatMap(provider -> KnownModel.namesOf(provider).stream()
                                                .map(name -> provider + "/" + name)))
                        .distinct());
        return options;
    }

    JsonNode set(String option, String value) {
        switch (option) {
            case "mode" -> open.agent().setMode(Mode.parse(value));
            case "model" -> open.agent().setModel(open.openModel(value));
            default -> throw new UsageException("The options are mode and model.");
        }
        return JsonNodeFactory.instance.objectNode().set("configOptions", list());
    }

    private static void select(ArrayNode options, String id, String name, String current, Stream<String> values) {
        ArrayNode all = options.addObject()
                .put("id", id)
                .put("name", name)
                .put("category", id)
                .put("type", "select")
                .put("currentValue", current)
                .putArray("options");
        values.forEach(value -> all.addObject().put("value", value).put("name", value));
    }
}
