package dev.tenon.app.launch;

import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import dev.tenon.app.usage.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A subcommand. It declares its options as fields, and runs once they have been read. */
public abstract class Command {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int WRONG_USAGE = 2;
    public static final int INTERRUPTED = 130;

    public final Options usage = new Options();
    protected Console console;
    private final Option<Path> folder =
            usage.option("-C", "DIR", "The workspace; by default the current folder.", Path::of);

    private final Option<Path> added =
            usage.option("--add-dir", "DIR", "A further folder to work in; can be repeated.", Path::of);

    protected Command(Console console) {
        this.console = console;
    }

    /** Reads the words of a command line, and returns the exit code. */
    public final int run(List<String> words) throws IOException, InterruptedException {
        usage.read(words);
        console = console.withFolders(added.all().stream()
                .map(name -> Stream.of(console.folder(), workspace())
                        .map(from -> from.resolve(name))
                        .filter(Files::isDirectory)
                        .findFirst()
                        .orElseThrow(() -> new UsageException("--add-dir: " + name + " is not a folder")))
                .toList());
        return run();
    }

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
