package dev.tenon.tools.toolbox;

import dev.tenon.search.similarity.Embedder;
import dev.tenon.tools.extension.ApplyModel;
import dev.tenon.tools.extension.ChangeListener;
import dev.tenon.tools.extension.EditorBuffers;
import dev.tenon.tools.internal.process.Jobs;
import dev.tenon.tools.internal.workspace.UnsavedText;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.McpSettings;
import dev.tenon.tools.settings.Permissions;
import dev.tenon.tools.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Gathers what a {@link Toolbox} is opened with. */
public final class ToolboxSetup {
    final Path root;
    final Path home;
    final Settings settings;
    Permissions permissions;
    List<Path> added = List.of();
    boolean attended;
    UnsavedText unsaved = new UnsavedText(Optional.empty());
    private final List<McpSettings> moreServers = new ArrayList<>();
    String conversation = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Duration jobIdleTime = Jobs.DEFAULT_IDLE_TIME;
    boolean forModel;
    Optional<SearchCache> searches = Optional.empty();
    ChangeListener changes = id -> {};
    Map<String, String> environment = System.getenv();
    Optional<ApplyModel> applyModel = Optional.empty();
    Optional<Embedder> embedder = Optional.empty();
    BiConsumer<Integer, Integer> indexing = (done, all) -> {};

    /**
     * Names a workspace, and reads its settings.
     *
     * @param home the folder for Tenon's own settings and state, such as the undo journal
     */
    public ToolboxSetup(Path root, Path home) throws IOException {
        this(root, home, Settings.read(home, root));
    }

    /** Names a workspace whose settings have been read from elsewhere. */
    public ToolboxSetup(Path root, Path home, Settings settings) {
        this.root = root;
        this.home = home.toAbsolutePath().normalize();
        this.settings = settings;
        permissions = settings.permissions(Mode.EDIT);
    }

    public Path root() {
        return root;
    }

    public Path home() {
        return home;
    }

    public Map<String, String> environment() {
        return environment;
    }

    public Permissions permissions() {
        return permissions;
    }

    public Settings settings() {
        return settings;
    }

    /** Says that somebody will answer each request for permission and each question, so that calls wait for that. */
    public ToolboxSetup attended() {
        attended = true;
        return this;
    }

    /** Says what calls may do; by default, what the settings say, or else edit the workspace. */
    public ToolboxSetup permissions(Permissions permissions) {
        this.permissions = permissions;
        return this;
    }

    /** Adds folders to the workspace, besides those of the settings. */
    public ToolboxSetup addFolders(List<Path> folders) {
        added = List.copyOf(folders);
        return this;
    }

    /** Names the conversation, so that its long output can still be read after a resume. */
    public ToolboxSetup conversation(String id) {
        conversation = id;
        return this;
    }

    /** Has reads and edits go by an editor's texts. What is unsaved is saved, as a change of its own, before an edit lands on it. */
    public ToolboxSetup buffers(EditorBuffers editor) {
        unsaved = new UnsavedText(Optional.of(editor));
        return this;
    }

    /** Names MCP servers besides those of the settings. It is the front end that connects to them. */
    public ToolboxSetup servers(List<McpSettings> more) {
        moreServers.addAll(more);
        return this;
    }

    public List<McpSettings> servers() {
        return Stream.concat(settings.mcpServers().stream(), moreServers.stream())
                .toList();
    }

    /** Says that a model makes the calls, which must have read the lines that it changes. A person or a script need not. */
    public ToolboxSetup forModel() {
        forModel = true;
        return this;
    }

    /** Gives the variables that programs are found by and run with; by default, this process's own. */
    public ToolboxSetup environment(Map<String, String> environment) {
        this.environment = Map.copyOf(environment);
        return this;
    }

    public ToolboxSetup applyModel(ApplyModel model) {
        applyModel = Optional.of(model);
        return this;
    }

    public ToolboxSetup embedder(Embedder model) {
        embedder = Optional.of(model);
        return this;
    }

    /** Has a listener told, from any thread, how many of how many files a search has indexed. */
    public ToolboxSetup onIndexing(BiConsumer<Integer, Integer> listener) {
        indexing = listener;
        return this;
    }

    /** Has searches outlive the toolbox, unless they use an embedding model. */
    public ToolboxSetup searches(SearchCache cache) {
        searches = Optional.of(cache);
        return this;
    }

    public ToolboxSetup beforeEachChange(ChangeListener listener) {
        changes = listener;
        return this;
    }

    public Toolbox open() throws IOException {
        return new Toolbox(this);
    }
}
