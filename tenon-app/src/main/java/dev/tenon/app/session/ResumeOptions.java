package dev.tenon.app.session;

import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import dev.tenon.app.usage.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The options that take up an earlier conversation. */
public final class ResumeOptions {
    private final Option<String> id;
    private final Option<String> latest;

    public ResumeOptions(Options usage) {
        id = usage.option("--resume", "ID", "Go on with a conversation that 'tenon sessions' lists.");
        latest = usage.flag("--continue", "Go on with the workspace's latest conversation.");
    }

    /** Returns the conversation that the options name, if any. */
    public Optional<StoredConversation> find(Console console, Path workspace) throws IOException {
        if (id.isGiven() && latest.isGiven()) {
            throw new UsageException("give --resume or --continue, not both");
        }
        if (latest.isGiven()) {
            return Optional.of(console.conversationsIn(workspace).stream()
                    .findFirst()
                    .orElseThrow(() -> new IOException("There is no conversation in " + workspace + " to continue.")));
        }
        return id.isGiven() ? Optional.of(console.sessions().find(id.get())) : Optional.empty();
    }
}
