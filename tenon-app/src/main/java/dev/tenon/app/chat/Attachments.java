package dev.tenon.app.chat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.task.Task;
import dev.tenon.app.launch.Inputs;
import dev.tenon.app.launch.UserCall;
import dev.tenon.app.session.AgentSession;
import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.Style;
import dev.tenon.model.Image;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolResults;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Adds the files that a message names after an {@code @}. A word that names none, as a decorator does, is left alone. */
record Attachments(Tty tty, Toolbox toolbox) {
    private static final Pattern MENTION = Pattern.compile(
            "(?<!\\S)@(?:\"([^\"]+)\"|(\\S+?))(?:(?::|#L)(\\d{1,9})(?:-L?(\\d{1,9}))?)?[.,;:!?)]*(?!\\S)");

    static boolean areIn(String message) {
        return MENTION.matcher(message).find();
    }

    Task taskOf(String message) throws IOException, InterruptedException {
        StringBuilder text = new StringBuilder(message);
        List<Image> images = new ArrayList<>();
        for (MatchResult mention : MENTION.matcher(message).results().toList()) {
            String name = Objects.requireNonNullElse(mention.group(1), mention.group(2));
            File file = new File(name).isAbsolute()
                    ? new File(name)
                    : new File(toolbox.root().toFile(), name);
            if (!file.exists()) {
                tty.say(
                        Style.WARNING,
                        name.matches(".*[./].*") ? "  " + name + " is not there, so it is not attached." : "");
            } else if (!file.toPath().toRealPath().startsWith(toolbox.root())) {
                // Screenshots lie elsewhere.
                images.add(outside(file.toPath()));
                tty.say(Style.DIM, "  Attached " + name + ".");
            } else {
                ToolResult.Success shown = show(name, file.isDirectory(), mention);
                text.append(Inputs.attached(name, shown.text()));
                ToolResults.picture(shown)
                        .ifPresent(picture -> images.add(new Image(picture.mediaType(), picture.data())));
                tty.say(Style.DIM, "  Attached: " + shown.summary());
            }
        }
        return new Task(text.toString(), images, AgentSession.ATTENDED, Optional.empty());
    }

    /** The agent's own tools read it, so that the model may edit what it is shown. */
    private ToolResult.Success show(String path, boolean folder, MatchResult mention)
            throws IOException, InterruptedException {
        ObjectNode arguments = JsonNodeFactory.instance.objectNode().put("path", path);
        if (!folder && mention.group(3) != null) {
            int one = Integer.parseInt(mention.group(3));
            int other = Integer.parseInt(Objects.requireNonNullElse(mention.group(4), mention.group(3)));
            arguments.put("offset", Math.min(one, other)).put("limit", Math.abs(other - one) + 1);
        }
        ToolResult result = UserCall.run(toolbox, folder ? "ls" : "read", arguments);
        if (result instanceof ToolResult.Success success) {
            return success;
        }
        throw new IOException("Nothing was sent, since " + mention.group() + " cannot be attached. "
                + ((ToolResult.Failure) result).message());
    }

    private static Image outside(Path file) throws IOException {
        try {
            return Inputs.image(file);
        } catch (IOException e) {
            throw new IOException(
                    "Nothing was sent: from outside the workspace, only a picture can be attached. " + e.getMessage(),
                    e);
        }
    }
}
