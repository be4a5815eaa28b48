package dev.tenon.app.acp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.task.Task;
import dev.tenon.app.launch.Inputs;
import dev.tenon.app.session.AgentSession;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.Image;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes a task of what the editor sends: words, pictures, and the context that the user has attached. */
final class PromptBlocks {
    private static final int MAX_LENGTH = 4 << 20;

    private PromptBlocks() {}

    static Task taskOf(JsonNode blocks, Path root) {
        StringBuilder words = new StringBuilder();
        StringBuilder attached = new StringBuilder();
        List<Image> images = new ArrayList<>();
        for (JsonNode block : blocks) {
            JsonNode resource = block.has("resource") ? block.get("resource") : block;
            String name = resource.path("uri").asText().replace(root.toUri().toString(), "");
            switch (block.path("type").asText()) {
                case "text" -> words.append(block.path("text").asText());
                case "image" ->
                    images.add(new Image(
                            block.path("mimeType").asText(), block.path("data").asText()));
                case "resource", "resource_link" -> {
                    words.append(
                                    words.isEmpty() || Character.isWhitespace(words.charAt(words.length() - 1))
                                            ? "@"
                                            : " @")
                            .append(name)
                            .append(' ');
                    attached.append(
                            resource.has("text")
                                    ? Inputs.attached(name, resource.get("text").asText())
                                    : "");
                }
                default -> throw new UsageException("A prompt can have text, pictures and resources.");
            }
        }
        String text = words.toString().strip() + attached;
        if (text.length() > MAX_LENGTH || (text.isEmpty() && images.isEmpty())) {
            throw new UsageException(text.isEmpty() ? "The prompt is empty." : "A prompt can have at most 4 MB.");
        }
        return new Task(text.isEmpty() ? "(a picture)" : text, images, AgentSession.ATTENDED, Optional.empty());
    }
}
