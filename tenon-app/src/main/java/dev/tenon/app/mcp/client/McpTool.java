package dev.tenon.app.mcp.client;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.extension.JsonTool;
import dev.tenon.tools.result.Picture;
import dev.tenon.tools.result.ToolResults;
import java.io.IOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** A tool of an MCP server. What the server says of its harmlessness is not taken on trust. */
record McpTool(McpClient client, JsonNode listed) implements JsonTool {
    private static final int MAX_NAME_LENGTH = 64;
    private static final int MAX_DESCRIPTION_LENGTH = 2000;
    private static final int MAX_RESULT_LENGTH = 30_000;

    /** What it answered; programs get only the words. */
    record Output(String text, @JsonIgnore Optional<Picture> picture) implements Picture.Holder {}

    static String prefixOf(String server) {
        return "mcp__" + server.replace('.', '_') + "__";
    }

    /** Providers take only short names of plain characters. */
    @Override
    public String name() {
        String name = prefixOf(client.settings.name()) + ownName().replaceAll("[^\\w-]", "_");
        return name.length() <= MAX_NAME_LENGTH
                ? name
                : name.substring(0, MAX_NAME_LENGTH - 8) + HexFormat.of().toHexDigits(name.hashCode());
    }

    @Override
    public String description() {
        return Truncation.start(listed.path("description").asText(ownName()), MAX_DESCRIPTION_LENGTH);
    }

    @Override
    public JsonNode schema() {
        ObjectNode schema = listed.path("inputSchema") instanceof ObjectNode given
                ? given.deepCopy()
                : JsonNodeFactory.instance.objectNode();
        if (!schema.put("type", "object").path("properties").isObject()) {
            schema.putObject("properties");
        }
        return schema.without("$schema");
    }

    @Override
    public List<Effect> effects(Arguments arguments) {
        return List.of(new Effect.Use(client.settings.name() + "/" + ownName()));
    }

    @Override
    public ToolResult run(Arguments arguments) throws InterruptedException {
        JsonNode result;
        try {
            result = client.call(ownName(), arguments.json());
        } catch (IOException e) {
            return new ToolResult.Failure(
                    ErrorCode.FAILED,
                    Truncation.start(client.settings.name() + ": " + e.getMessage(), MAX_DESCRIPTION_LENGTH));
        }
        String all = result.path("content").isEmpty()
                ? result.path("structuredContent").toString()
                : result.path("content").valueStream().map(McpTool::textOf).collect(joining("\n"));
        String text = Truncation.start(all, MAX_RESULT_LENGTH);
        boolean cut = text.length() < all.length();
        String shown =
                ToolResults.untrusted(name(), text) + (cut ? "\n[The rest is left out. Ask the tool for less.]" : "");
        return result.path("isError").asBoolean()
                ? new ToolResult.Failure(ErrorCode.FAILED, shown)
                : new ToolResult.Success(
                        Truncation.firstLine(text, 100),
                        shown,
                        new Output(
                                text,
                                result.path("content")
                                        .valueStream()
                                        .flatMap(block -> pictureIn(block).stream())
                                        .findFirst()),
                        cut);
    }

    private String ownName() {
        return listed.path("name").asText();
    }

    private static String textOf(JsonNode block) {
        return block.path("text")
                .asText(block.at("/resource/text")
                        .asText("(" + block.path("type").asText()
                                + block.path("uri").asText("").replaceFirst("^(?=.)", " ") + ")"));
    }

    private static Optional<Picture> pictureIn(JsonNode block) {
        try {
            return Picture.of(Base64.getMimeDecoder().decode(block.path("data").asText()));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }
}
