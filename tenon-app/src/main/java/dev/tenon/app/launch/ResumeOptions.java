package dev.tenon.app.launch;

import dev.tenon.agent.internal.session.LogFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that take up an earlier conversation. */
public final class ResumeOptions {
    @Option(
            names = "--resume",
            paramLabel = "ID",
            description = "Go on with a conversation that 'tenon sessions' lists.")
    private @Nullable String id;

    @Option(names = "--continue", description = "Go on with the workspace's latest conversation.")
    private boolean latest;

    /** Returns the conversation that the options name, if any. */
    public Optional<LogFile> find(Console console, Path workspace) throws IOException {
        if (id != null && latest) {
            throw new UsageException("give --resume or --continue, not both");
        }
        if (latest) {
            return Optional.of(console.conversationsIn(workspace).stream()
                    .findFirst()
                    .orElseThrow(() -> new IOException("There is no conversation in " + workspace + " to continue.")));
        }
        return id == null ? Optional.empty() : Optional.of(console.sessions().find(id));
    }
}
