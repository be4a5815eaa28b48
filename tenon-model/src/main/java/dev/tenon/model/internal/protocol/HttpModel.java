package dev.tenon.model.internal.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.http.ResponseBody;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.Profile;
import dev.tenon.model.Usage;
import dev.tenon.model.internal.http.ProviderClient;
import dev.tenon.model.internal.http.SecretHolder;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.RequestTarget;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** A model behind one of the protocols. It makes one attempt at each request. */
public final class HttpModel implements Model, SecretHolder {
    private final Protocol protocol;
    private final RequestTarget target;
    private final ProviderClient service;
    private final Profile profile;

    /** Some gateways for Claude refuse a field that OpenAI does not have. */
    private volatile boolean refusesCacheMarks;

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
            return ask(protocol.writer.apply(target, request), draft);
        } catch (ModelException | InterruptedException e) {
            if (!draft.usage.equals(Usage.NONE)) {
                listener.accept(new Delta.Wasted(draft.usage));
            }
            throw e;
        }
    }

    @Override
    public List<String> secrets() {
        return service.secrets();
    }

    private Reply ask(ObjectNode request, ReplyBuilder draft) throws ModelException, InterruptedException {
        if (refusesCacheMarks) {
            request.findParents("cache_control").forEach(marked -> ((ObjectNode) marked).remove("cache_control"));
        }
        try {
            return service.ask(request, body -> read(body, draft));
        } catch (ModelException e) {
            if (refusesCacheMarks || !e.getMessage().contains("cache_control")) {
                throw e;
            }
            refusesCacheMarks = true;
            return ask(request, draft);
        }
    }

    private Reply read(ResponseBody body, ReplyBuilder draft) throws IOException, ModelException, InterruptedException {
        Protocol.Events reader = protocol.reader.apply(draft);
        if (body.hasType("application/json") && protocol != Protocol.OLLAMA) {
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

    private void stream(ResponseBody body, Protocol.Events reader, ReplyBuilder draft)
            throws IOException, ModelException, InterruptedException {
        Protocol.EventSource events = protocol.eventsIn(body);
        try {
            while (!draft.ended) {
                String data = events.next().orElseThrow(() -> new IOException("it ended before the answer did"));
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
