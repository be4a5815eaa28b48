package dev.tenon.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import software.amazon.awssdk.eventstream.HeaderValue;
import software.amazon.awssdk.eventstream.Message;

/** One reply in each protocol: reasoning, then a call of {@code read} with some arguments or, without any, the text "Done.". */
public final class Replies {
    private Replies() {}

    public static String anthropic(String arguments) {
        return events(anthropicEvents(arguments));
    }

    public static ScriptedServer.Step bedrock(String arguments) {
        return exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "application/vnd.amazon.eventstream");
            exchange.sendResponseHeaders(200, 0);
            for (String event : anthropicEvents(arguments)) {
                String payload = "{\"bytes\":\""
                        + Base64.getEncoder().encodeToString(json(event).getBytes(UTF_8)) + "\"}";
                new Message(Map.of(":event-type", HeaderValue.fromString("chunk")), payload.getBytes(UTF_8))
                        .encode(exchange.getResponseBody());
            }
        };
    }

    public static String responses(String arguments) {
        return events("{'type':'response.completed','response':{'status':'completed','output':["
                + "{'type':'reasoning','id':'rs_1','summary':[{'type':'summary_text','text':'Hm.'}],'encrypted_content':'sealed'},"
                + (arguments.isEmpty()
                        ? "{'type':'message','id':'msg_1','role':'assistant','status':'completed','content':[{'type':'output_text','text':'Done.','annotations':[]}]}"
                        : "{'type':'function_call','id':'fc_1','call_id':'c1','name':'read','arguments':'"
                                + arguments.replace("'", "\\'") + "'}")
                + "]}}");
    }

    public static String chat(String arguments) {
        return events("{'choices':[{'delta':{'reasoning_content':'Hm.',"
                + (arguments.isEmpty()
                        ? "'content':'Done.'"
                        : "'tool_calls':[{'id':'c1','function':{'name':'read','arguments':" + arguments + "}}]")
                + "},'finish_reason':'stop'}]}");
    }

    public static String gemini(String arguments) {
        return events("{'candidates':[{'content':{'parts':[{'text':'Hm.','thought':true},{'thoughtSignature':'c2ln',"
                + (arguments.isEmpty() ? "'text':'Done.'" : "'functionCall':{'name':'read','args':" + arguments + "}")
                + "}]},'finishReason':'STOP'}]}");
    }

    public static String ollama(String arguments) {
        return json("{'message':{'thinking':'Hm.'}}\n{'message':{"
                + (arguments.isEmpty()
                        ? "'content':'Done.'"
                        : "'tool_calls':[{'function':{'name':'read','arguments':" + arguments + "}}]")
                + "},'done':true,'done_reason':'stop','prompt_eval_count':9}\n");
    }

    /** Returns server-sent events for JSON that was written with single quotes. */
    public static String events(String... events) {
        return Stream.of(events).map(event -> "data: " + json(event) + "\n\n").collect(joining());
    }

    private static String[] anthropicEvents(String arguments) {
        return new String[] {
            "{'type':'content_block_start','index':0,'content_block':{'type':'thinking','thinking':'Hm.','signature':'sealed'}}",
            "{'type':'content_block_start','index':1,'content_block':"
                    + (arguments.isEmpty()
                            ? "{'type':'text','text':'Done.'}"
                            : "{'type':'tool_use','id':'c1','name':'read','input':" + arguments + "}")
                    + "}",
            "{'type':'message_delta','delta':{'stop_reason':'end_turn'},'usage':{'input_tokens':9,'output_tokens':3}}",
            "{'type':'message_stop'}"
        };
    }

    private static String json(String text) {
        return text.replace('\'', '"');
    }
}
