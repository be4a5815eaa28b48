package dev.tenon.app.launch;

import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import dev.tenon.app.usage.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A subcommand. It declares its options as fields, and runs once they have been read. */
public abstract class Command {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int WRONG_USAGE = 2;
    public static final int INTERRUPTED = 130;

    public final Options usage = new Options();
    protected final Console console;
    private final Option<Path> folder =
            usage.option("-C", "DIR", "The workspace; by default the current folder.", Path::of);

    protected Command(Console console) {
        this.console = console;
    }

    /** Returns the exit code. */
    public abstract int run() throws IOException, InterruptedException;

    protected final boolean hasNamedWorkspace() {
        return folder.isGiven();
    }

    protected final Path workspace() {
        Path workspace = folder.value().map(console.folder()::resolve).orElse(console.folder());
        if (!Files.isDirectory(workspace)) {
            throw new UsageException("the workspace " + workspace + " is not a folder");
        }
        return workspace;
    }

    /** Returns the workspace that -C names, or else that of a conversation. */
    protected final Path workspaceOf(Optional<StoredConversation> conversation) throws IOException {
        if (folder.isGiven() || conversation.isEmpty()) {
            return workspace();
        }
        Path own = Path.of(conversation.get().header().workspace());
        if (!Files.isDirectory(own)) {
            throw new IOException("The conversation's workspace, " + own + ", is gone. Name another with -C.");
        }
        if (!own.equals(console.folder().toRealPath())) {
            console.warn("working in " + own + ", where the conversation began; -C names another folder.");
        }
        return own;
    }
}
