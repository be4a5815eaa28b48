package dev.tenon.model.internal.layer;

import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns the calls that a model has written into its text, which its server failed to pick up, into real ones. */
public final class CallsInText extends ModelWrapper {
    public CallsInText(Model inner) {
        super(inner);
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        if (request.tools().isEmpty()) {
            return inner.send(request, listener);
        }
        HeldText held = new HeldText(listener, WrittenCalls.OPENERS);
        Reply reply = inner.send(request, held);
        Message.Assistant said = reply.message();
        Optional<WrittenCalls> written = said.calls().isEmpty() && !reply.cutOff()
                ? WrittenCalls.in(
                        said.text(),
                        request.tools().stream().map(ToolSpec::name).toList())
                : Optional.empty();
        held.showUpTo(written.map(WrittenCalls::prose).orElse(said.text()).length());
        return written.map(found -> new Reply(
                        new Message.Assistant(found.prose().strip(), said.reasoning(), found.calls(), null),
                        reply.usage(),
                        false))
                .orElse(reply);
    }
}
