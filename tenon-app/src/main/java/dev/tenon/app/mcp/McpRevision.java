package dev.tenon.app.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.List;

/** The revisions of MCP. The current one has no handshake and no sessions: each request says who sends it. */
public final class McpRevision {
    public static final String CURRENT = "2026-07-28";

    /** Those that begin with {@code initialize}, the latest first. */
    public static final List<String> EARLIER = List.of("2025-11-25", "2025-06-18", "2025-03-26", "2024-11-05");

    /** The prefix of the protocol's own keys in {@code _meta}. */
    public static final String META = "io.modelcontextprotocol/";

    public static final int HEADER_MISMATCH = -32020;
    public static final int UNSUPPORTED = -32022;

    private McpRevision() {}

    /** Returns the revision that a request's parameters name; empty for an earlier one. */
    public static String of(JsonNode params) {
        return meta(params, "protocolVersion").asText();
    }

    public static JsonNode meta(JsonNode params, String key) {
        return params.path("_meta").path(META + key);
    }

    /** Returns a text as the value of a header that repeats it. */
    public static String inHeader(String text) {
        return text.matches("[!-~](?:[ -~]*[!-~])?") && !text.startsWith("=?base64?")
                ? text
                : "=?base64?" + Base64.getEncoder().encodeToString(text.getBytes(UTF_8)) + "?=";
    }
}
