package dev.tenon.agent.internal.hook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.settings.WebhookSettings;
import java.io.File;
import java.util.stream.Stream;

/** Words an event for a service, within its limit, and so that nothing in the text is markup or calls on anyone. */
record WebhookPayloads(WebhookSettings settings, Redactor redactor) {
    private static final int MAX_LENGTH_FOR_SLACK = 4000;
    private static final int MAX_LENGTH_FOR_DISCORD = 2000;
    private static final int MAX_LENGTH_FOR_TELEGRAM = 4096;
    private static final int MAX_FIELD_LENGTH = 4000;

    /** Of what tools returned only an error's first line is sent, since the rest is the content of the user's files. */
    JsonNode of(ObjectNode whole) {
        ObjectNode event = whole.deepCopy().without("tool_response");
        if (event.has("error")) {
            event.put("error", event.get("error").asText().lines().findFirst().orElse(""));
        }
        ObjectNode body = event.objectNode();
        return switch (settings.service()) {
            case "slack" -> {
                String escaped = sentence(event)
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;");
                yield body.put(
                                "text",
                                Truncation.withEllipsis(escaped, MAX_LENGTH_FOR_SLACK)
                                        .replaceFirst("&\\w*…$", "…"))
                        .put("mrkdwn", false)
                        .put("unfurl_links", false);
            }
            case "discord" -> {
                body.putObject("allowed_mentions").putArray("parse");
                // The flag turns previews of links off.
                yield body.put("content", Truncation.withEllipsis(sentence(event), MAX_LENGTH_FOR_DISCORD))
                        .put("flags", 4);
            }
            case "telegram" -> {
                body.putObject("link_preview_options").put("is_disabled", true);
                yield body.put("chat_id", settings.chatId())
                        .put("text", Truncation.withEllipsis(sentence(event), MAX_LENGTH_FOR_TELEGRAM));
            }
            default -> redactor.of(event, MAX_FIELD_LENGTH);
        };
    }

    /** A space of no width after each @ keeps it from being read as a mention. */
    private String sentence(JsonNode event) {
        String detail = Stream.of(
                        "/error",
                        "/tool_input/command",
                        "/tool_input/file_path",
                        "/tool_input/url",
                        "/prompt",
                        "/last_assistant_message")
                .map(field -> event.at(field).asText())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        String subject = event.path("tool_name").asText(event.path("reason").asText());
        String text = "Tenon in " + new File(event.path("cwd").asText()).getName() + ": "
                + event.path("hook_event_name").asText() + (subject.isEmpty() ? "" : " (" + subject + ")") + "\n"
                + detail;
        return redactor.of(text).strip().replace("@", "@\u200b");
    }
}
