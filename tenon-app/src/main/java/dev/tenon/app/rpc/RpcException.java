package dev.tenon.app.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An error answer. */
public final class RpcException extends IOException {
    public static final int PARSE_ERROR = -32700;
    public static final int INVALID_REQUEST = -32600;
    public static final int NO_SUCH_METHOD = -32601;
    public static final int INVALID_PARAMS = -32602;
    public static final int INTERNAL_ERROR = -32603;

    private final int code;
    private final transient JsonNode data;

    public RpcException(int code, String message) {
        this(code, message, MissingNode.getInstance());
    }

    public RpcException(int code, String message, JsonNode data) {
        super(message);
        this.code = code;
        this.data = data;
    }

    public static RpcException noSuchMethod(String method) {
        return new RpcException(NO_SUCH_METHOD, "There is no method " + method + ".");
    }

    public int code() {
        return code;
    }

    /** Returns the message that answers a request with it. */
    public ObjectNode answerTo(@Nullable JsonNode id) {
        ObjectNode answer = JsonRpcPeer.message().set("id", id);
        answer.putObject("error").put("code", code).put("message", getMessage());
        if (!data.isMissingNode()) {
            answer.withObjectProperty("error").set("data", data);
        }
        return answer;
    }
}
