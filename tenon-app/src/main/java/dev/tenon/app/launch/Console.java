package dev.tenon.app.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.agent.conversations.Conversations;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.Permissions;
import dev.tenon.tools.settings.Settings;
import dev.tenon.tools.settings.UserFolders;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * What a command is given by the world outside.
 *
 * @param typed whether standard input is a terminal or another device, and not a pipe or a file
 * @param watched the same for standard output
 * @param keys those that nothing which is printed may show
 * @param addedFolders those that each workspace has besides its root
 * @param adjustment what the daemon changes in each set-up
 */
public record Console(
        InputStream in,
        PrintStream out,
        PrintStream err,
        Map<String, String> environment,
        Path folder,
        boolean typed,
        boolean watched,
        ApiKeys keys,
        List<Path> addedFolders,
        UnaryOperator<ToolboxSetup> adjustment) {

    public Console(
            InputStream in,
            PrintStream out,
            PrintStream err,
            Map<String, String> environment,
            Path folder,
            boolean typed,
            boolean watched) {
        this(
                in,
                out,
                err,
                environment,
                folder,
                typed,
                watched,
                new ApiKeys(environment),
                List.of(),
                UnaryOperator.identity());
    }

    public static String version() {
        return Objects.requireNonNullElse(Console.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    /** Returns a variable of the environment, unless it is unset or blank. */
    public Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    /** Returns the folder for Tenon's own state. */
    public Path home() {
        return ownFolder("LOCALAPPDATA", "XDG_STATE_HOME", ".local/state");
    }

    /** Returns the folder of the user's settings. */
    public Path settingsFolder() {
        return ownFolder("APPDATA", "XDG_CONFIG_HOME", ".config");
    }

    /** Returns the same with one more variable. */
    public Console with(String name, String value) {
        Map<String, String> variables = new HashMap<>(environment);
        variables.put(name, value);
        return new Console(in, out, err, variables, folder, typed, watched, keys, addedFolders, adjustment);
    }

    Console withFolders(List<Path> added) {
        return new Console(in, out, err, environment, folder, typed, watched, keys, added, adjustment);
    }

    public Console adjusting(UnaryOperator<ToolboxSetup> change) {
        return new Console(in, out, err, environment, folder, typed, watched, keys, addedFolders, change);
    }

    /** Returns the environment together with the keys that the user has stored, which is for models alone. */
    public Map<String, String> environmentWithKeys() {
        Map<String, String> all = new HashMap<>(environment);
        new StoredKeys(settingsFolder())
                .read()
                .forEach((name, key) -> all.put(name, variable(name).orElse(key)));
        return all;
    }

    public void warn(String message) {
        err.println("tenon: " + ControlCharacters.escape(keys().hide(message)));
    }

    /** Asks a question that takes yes or no. */
    public boolean confirms(String question) throws IOException {
        err.print(question + " [y/N] ");
        return String.valueOf(new BufferedReader(new InputStreamReader(in, UTF_8)).readLine())
                .strip()
                .matches("(?i)y(?:es)?");
    }

    public Conversations sessions() {
        return new Conversations(home(), keys());
    }

    /** Returns all conversations, the latest first. */
    public List<StoredConversation> conversations() {
        return sessions().list(this::warn);
    }

    public List<StoredConversation> conversationsIn(Path workspace) throws IOException {
        String real = workspace.toRealPath().toString();
        return conversations().stream()
                .filter(log -> log.header().workspace().equals(real))
                .toList();
    }

    public Settings settings(Path root) throws IOException {
        return Settings.read(settingsFolder(), root, UserFolders.of(environment));
    }

    /** Returns the set-up for what a person asks for outright, which no mode holds back but deny rules still do. */
    public ToolboxSetup setup(Path root) throws IOException {
        return setup(root, err::println);
    }

    public ToolboxSetup setup(Path root, Consumer<String> warnings) throws IOException {
        Settings settings = settings(root);
        // What waits in the files of other agents matters only to the agent, which says so itself.
        settings.sources().stream()
                .filter(source -> source.isTenons() && !source.untrusted().isEmpty())
                .forEach(source -> warnings.accept("tenon: ignoring " + String.join(", ", source.untrusted())
                        + " in .tenon/settings.json until you have run 'tenon trust'."));
        settings.warnings().forEach(warning -> warnings.accept("tenon: " + ControlCharacters.escape(warning)));
        settings.passedOver()
                .ifPresent(folder -> warnings.accept("tenon: the settings of the project " + folder
                        + " do not hold in this folder below it, but for its deny and ask rules. To work with them, give -C "
                        + folder + "."));
        Permissions set = settings.permissions(Mode.EDIT);
        ToolboxSetup setup = new ToolboxSetup(root, home(), settings)
                .environment(environment)
                .addFolders(addedFolders)
                .permissions(new Permissions(set.mode() == Mode.AUTO ? Mode.AUTO : Mode.EDIT, set.allow(), set.deny()));
        return adjustment.apply(AuxiliaryModels.addToTools(setup, this));
    }

    private Path ownFolder(String onWindows, String elsewhere, String usual) {
        String system = System.getProperty("os.name");
        Path user = Path.of(variable("HOME").orElse(System.getProperty("user.home")));
        return variable("TENON_HOME").map(folder::resolve).orElseGet(() -> {
            if (system.startsWith("Windows")) {
                return variable(onWindows).map(Path::of).orElse(user).resolve("tenon");
            }
            return system.startsWith("Mac")
                    ? user.resolve("Library/Application Support/tenon")
                    : variable(elsewhere)
                            .map(Path::of)
                            .orElse(user.resolve(usual))
                            .resolve("tenon");
        });
    }
}
