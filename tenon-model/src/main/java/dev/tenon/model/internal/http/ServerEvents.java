package dev.tenon.model.internal.http;

import java.io.IOException;
import java.util.Optional;
import java.util.StringJoiner;

/** Reads the data of server-sent events. Their names, ids and comments are passed over. */
public final class ServerEvents {
    private final ResponseBody body;

    public ServerEvents(ResponseBody body) {
        this.body = body;
    }

    /** Returns the data of the next event that has any; nothing at the end of the stream. */
    public Optional<String> next() throws IOException, InterruptedException {
        StringJoiner data = new StringJoiner("\n");
        for (Optional<String> line = body.nextLine(); line.isPresent(); line = body.nextLine()) {
            if (line.get().startsWith("data:")) {
                data.add(line.get().substring("data:".length()).strip());
            } else if (line.get().isEmpty() && data.length() > 0) {
                break;
            }
        }
        return data.length() == 0 ? Optional.empty() : Optional.of(data.toString());
    }
}
