package dev.tenon.shell.process;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.File;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and prepares programs by the user's environment, less Tenon's own keys. */
public final class Programs {
    private static final Pattern WITHHELD = Pattern.compile(
            "(?i)(?:(?:AZURE_)?OPENAI|ANTHROPIC|GEMINI|GOOGLE|VERTEX|BEDROCK|OPENROUTER|DEEPSEEK|GROQ|MISTRAL|XAI|OLLAMA|LMSTUDIO|LLAMACPP|BRAVE|TENON(?:_\\w+)?)_API_KEY"
                    + "|ANTHROPIC_(?:AUTH_TOKEN|CUSTOM_HEADERS)|AZURE_OPENAI_AD_TOKEN|AWS_BEARER_TOKEN_BEDROCK|CDPATH");

    /** Nobody is there to turn a page or to type. */
    private static final Map<String, String> UNATTENDED = Map.of(
            "PAGER", "cat", "GIT_PAGER", "cat", "MANPAGER", "cat", "GIT_EDITOR", "false", "GIT_TERMINAL_PROMPT", "0");

    private final Map<String, String> environment;
    private final Set<String> secrets;

    public Programs(Map<String, String> environment) {
        this(environment, Set.of());
    }

    /** Also takes the names of further variables that no program is given. */
    public Programs(Map<String, String> environment, Set<String> secrets) {
        this.secrets = secrets;
        this.environment = environment;
    }

    /** Returns a program on the PATH. Relative folders are passed over, since they lead into the workspace. */
    public Optional<Path> find(String name) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(environment.getOrDefault("PATH", ""))
                .map(File::new)
                .filter(File::isAbsolute)
                .flatMap(folder -> Stream.of(new File(folder, name), new File(folder, name + ".exe")))
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    Optional<Path> pathIn(String variable) {
        return Optional.ofNullable(environment.get(variable))
                .filter(value -> new File(value).isAbsolute())
                .map(Path::of);
    }

    String variable(String name) {
        return environment.getOrDefault(name, "");
    }

    public Path userFolder() {
        return Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
    }

    /** Returns the command that runs a line in the user's shell; in bash, if theirs has a syntax that Tenon cannot judge. */
    public List<String> shell(String line) {
        if (File.separatorChar == '\\') {
            String encoded = Base64.getEncoder().encodeToString(line.getBytes(UTF_16LE));
            return List.of("powershell", "-NoProfile", "-NonInteractive", "-EncodedCommand", encoded);
        }
        String shell = Stream.of(environment.getOrDefault("SHELL", ""), "/bin/bash")
                .filter(path -> path.matches("/.*/(?:ba|z|da)?sh") && new File(path).canExecute())
                .findFirst()
                .orElse("/bin/sh");
        return List.of(shell, "-c", line);
    }

    /** Prepares a command. In a session of its own, it cannot reach the user's terminal. All that it starts inherits the mark. */
    public ProcessBuilder prepare(List<String> command, Path folder, String mark) {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.concat(find("setsid").map(Path::toString).stream(), command.stream())
                        .toList());
        Map<String, String> variables = builder.directory(folder.toFile()).environment();
        if (!environment.equals(System.getenv())) {
            variables.clear();
            variables.putAll(environment);
        }
        variables.keySet().removeIf(WITHHELD.asMatchPredicate().or(secrets::contains));
        variables.putAll(UNATTENDED);
        variables.put(ProcessTree.MARK, mark);
        return builder;
    }

    /** Wraps a prepared command, inside the session that it starts. */
    public static List<String> inSession(List<String> prepared, UnaryOperator<List<String>> wrap) {
        int start = prepared.get(0).endsWith("/setsid") ? 1 : 0;
        return Stream.concat(
                        prepared.subList(0, start).stream(),
                        wrap.apply(prepared.subList(start, prepared.size())).stream())
                .toList();
    }

    /** Ends some processes with all that they started, and all others whose mark starts with the given one. */
    public static void endAll(List<Process> processes, String mark) {
        new ProcessTree(processes, mark).end();
    }
}
