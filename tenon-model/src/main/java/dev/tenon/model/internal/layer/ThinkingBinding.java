package dev.tenon.model.internal.layer;

import static java.util.stream.Collectors.joining;

import dev.tenon.model.Image;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Claude binds a thinking block to all that came before it: the prompt, the tools and the messages. So a hash of those is
 * kept with each block, and a block is left out once a compaction or a new prompt has changed them.
 */
public final class ThinkingBinding extends ModelWrapper {
    /** The last of the signed blocks, which is Tenon's own and is never sent. */
    private static final Pattern HASH = Pattern.compile(",\\{\"boundTo\":(-?\\d+)}]$");

    public ThinkingBinding(Model inner) {
        super(inner);
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        long hash = Objects.hash(request.system(), request.tools().toString());
        List<Message> messages = new ArrayList<>();
        for (Message message : request.messages()) {
            Message sent = message instanceof Message.Assistant reply ? checked(reply, hash) : message;
            messages.add(sent);
            hash = 1_000_003 * hash + hashOf(sent);
        }
        Reply reply = inner.send(new Request(request.system(), messages, request.tools()), listener);
        Message.Signed signed = reply.message().signed();
        return signed == null
                ? reply
                : new Reply(
                        withBlocks(
                                reply.message(),
                                signed,
                                signed.blocks().substring(0, signed.blocks().length() - 1) + ",{\"boundTo\":" + hash
                                        + "}]"),
                        reply.usage(),
                        reply.cutOff());
    }

    private static Message.Assistant checked(Message.Assistant reply, long hash) {
        Message.Signed signed = reply.signed();
        if (signed == null) {
            return reply;
        }
        Matcher bound = HASH.matcher(signed.blocks());
        if (!bound.find()) {
            return reply;
        }
        return bound.group(1).equals(String.valueOf(hash))
                ? withBlocks(reply, signed, signed.blocks().substring(0, bound.start()) + "]")
                : new Message.Assistant(reply.text(), reply.calls());
    }

    /** It must be the same in each process, which the hash codes of strings are and those of records need not be. */
    private static int hashOf(Message message) {
        return Objects.hash(
                message.text(),
                message.images().stream().map(Image::data).toList(),
                message instanceof Message.Assistant reply
                        ? (reply.signed() != null)
                                + reply.calls().stream()
                                        .map(call -> call.id() + call.arguments())
                                        .collect(joining())
                        : "");
    }

    private static Message.Assistant withBlocks(Message.Assistant reply, Message.Signed signed, String blocks) {
        return new Message.Assistant(
                reply.text(), reply.reasoning(), reply.calls(), new Message.Signed(signed.model(), blocks));
    }
}
