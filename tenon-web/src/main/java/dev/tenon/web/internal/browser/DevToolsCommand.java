package dev.tenon.web.internal.browser;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.util.regex.Pattern;

/** A DevTools command of the model's own. It must keep to the page: none that reaches files, other pages or the guards. */
record DevToolsCommand(String method, JsonNode params) {
    private static final Pattern ALLOWED = Pattern.compile(
            "(?:Runtime|CSS|Emulation|Accessibility|Performance|Profiler|Animation|DOMStorage|DOMSnapshot|IndexedDB)\\.\\w+"
                    + "|DOM\\.(?!setFileInputFiles|getFileInfo)\\w+"
                    + "|Input\\.(?:dispatch(?:Key|Mouse|Touch)Event|insertText)"
                    + "|Page\\.(?:reload|stopLoading|get\\w+|addScriptToEvaluateOnNewDocument)"
                    + "|Network\\.(?:get\\w+|(?:set|delete)Cookies?|clearBrowser\\w+|setCacheDisabled|emulateNetworkConditions)");

    static DevToolsCommand of(String method, String params) throws ToolException {
        if (!ALLOWED.matcher(method).matches()) {
            throw new ToolException(
                    ErrorCode.DENIED,
                    method
                            + " is not allowed. Runtime, DOM, CSS, Emulation, Input and the getters of Page and Network are.");
        }
        try {
            if (new ObjectMapper().readTree(params) instanceof ObjectNode object) {
                return new DevToolsCommand(method, object);
            }
        } catch (JsonProcessingException malformed) {
            // The message below says what is wanted.
        }
        throw new ToolException(ErrorCode.INVALID_ARGUMENT, "params must be a string that holds one JSON object.");
    }
}
