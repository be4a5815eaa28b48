package dev.tenon.model.internal.layer;

import dev.tenon.model.Image;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps one picture or signature that the provider rejects from spoiling a conversation for good: the request goes
 * again without them, and so do later ones.
 */
public final class RejectedContentFallback extends ModelWrapper {
    private static final Pattern SIGNATURE =
            Pattern.compile("(?i)signature|thinking.{0,30} block|encrypted.content|of type 'reasoning'|\\brs_\\w+");
    private static final Pattern IMAGE = Pattern.compile("(?i)image|vision|multi-?modal");

    /** The hash codes of what has been rejected. */
    private final Set<Integer> rejected = ConcurrentHashMap.newKeySet();

    public RejectedContentFallback(Model inner) {
        super(inner);
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        while (true) {
            try {
                return inner.send(
                        rejected.isEmpty()
                                ? request
                                : new Request(
                                        request.system(),
                                        request.messages().stream()
                                                .map(this::cleared)
                                                .toList(),
                                        request.tools()),
                        listener);
            } catch (ModelException e) {
                // The message starts with the model's name, which may well say "vision".
                String words = e.getMessage().substring(e.getMessage().indexOf(": ") + 1);
                boolean images = IMAGE.matcher(words).find();
                boolean signatures = SIGNATURE.matcher(words).find();
                List<Integer> suspects = request.messages().stream()
                        .flatMap(message -> message instanceof Message.Assistant reply
                                ? Stream.ofNullable(reply.signed())
                                        .filter(signed -> signatures)
                                        .map(Message.Signed::hashCode)
                                : message.images().stream()
                                        .filter(image -> images)
                                        .map(Image::hashCode))
                        .toList();
                if (e.kind() != ModelException.Kind.OTHER || !rejected.addAll(suspects)) {
                    throw e;
                }
                listener.accept(new Delta.Retry(
                        e.getMessage() + " Going on without the " + (images ? "pictures." : "earlier reasoning."),
                        Duration.ZERO));
            }
        }
    }

    private Message cleared(Message message) {
        if (message instanceof Message.Assistant reply) {
            return rejected.contains(Objects.hashCode(reply.signed()))
                    ? new Message.Assistant(reply.text(), reply.calls())
                    : reply;
        }
        if (message.images().stream().map(Image::hashCode).noneMatch(rejected::contains)) {
            return message;
        }
        String text = message.text() + "\n[The provider did not accept the picture, so you cannot see it.]";
        return message instanceof Message.ToolOutput output
                ? new Message.ToolOutput(output.callId(), text)
                : new Message.User(text);
    }
}
