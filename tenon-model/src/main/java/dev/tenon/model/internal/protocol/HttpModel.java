package dev.tenon.model.internal.protocol;

import dev.tenon.base.http.ResponseBody;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.Profile;
import dev.tenon.model.Usage;
import dev.tenon.model.internal.http.ProviderClient;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import java.io.IOException;
import java.util.function.Consumer;

/** A model behind one of the protocols. It makes one attempt at each request. */
public final class HttpModel implements Model {
    private final Protocol protocol;
    private final RequestTarget target;
    private final ProviderClient service;
    private final Profile profile;

    public HttpModel(Protocol protocol, RequestTarget target, ProviderClient service, Profile profile) {
        this.protocol = protocol;
        this.target = target;
        this.service = service;
        this.profile = profile;
    }

    @Override
    public Profile profile() {
        return profile;
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        ReplyBuilder draft = new ReplyBuilder(listener);
        try {
            return service.ask(protocol.writer.apply(target, request), body -> read(body, draft));
        } catch (ModelException | InterruptedException e) {
            if (!draft.usage.equals(Usage.NONE)) {
                listener.accept(new Delta.Wasted(draft.usage));
            }
            throw e;
        }
    }

    private Reply read(ResponseBody body, ReplyBuilder draft) throws IOException, ModelException, InterruptedException {
        Protocol.Events reader = protocol.reader.apply(draft);
        if (body.hasType("application/json")) {
            reader.read(Json.parse(body.text()));
            if (draft.isEmpty()) {
                throw new ModelException(
                        ModelException.Kind.OTHER, "the answer is not in this provider's format. Check the base URL.");
            }
        } else {
            stream(body, reader, draft);
        }
        reader.close();
        return draft.reply(target.name());
    }

    private static void stream(ResponseBody body, Protocol.Events reader, ReplyBuilder draft)
            throws IOException, ModelException, InterruptedException {
        try {
            while (!draft.ended) {
                String data = body.nextEvent().orElseThrow(() -> new IOException("it ended before the answer did"));
                if (data.equals("[DONE]")) {
                    draft.ended = true;
                } else {
                    reader.read(Json.parse(data));
                }
            }
            body.drain();
        } catch (IOException e) {
            if (!draft.stopped) {
                throw e;
            }
        }
    }
}
