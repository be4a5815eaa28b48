package dev.tenon.agent.internal.prompt;

import dev.tenon.agent.internal.markdown.MarkdownFile;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads files of instructions, each with the files that it imports by {@code @path}. */
final class InstructionFiles {
    private static final int MAX_LENGTH = 32 << 10;
    private static final int MAX_DEPTH = 5;
    private static final int MAX_IMPORTS = 30;
    private static final Pattern CODE = Pattern.compile("(?s)```.*?```|`[^`\\n]*`");
    private static final Pattern IMPORT =
            Pattern.compile("(?<![^\\s(])@([\\p{L}\\d_.~/][^\\s\\x00]*?)(?:#\\S*?)?[.,;:!?)]*(?!\\S)");

    private final Toolbox toolbox;
    private final Consumer<String> warnings;
    private final Set<Path> reported = new HashSet<>();

    InstructionFiles(Toolbox toolbox, Consumer<String> warnings) {
        this.toolbox = toolbox;
        this.warnings = warnings;
    }

    /** Returns the text of a file alone; nothing if it is empty or cannot be read. */
    Optional<String> read(Path file) {
        try {
            return Optional.of(SourceText.readStart(file, MAX_LENGTH).strip()).filter(text -> !text.isEmpty());
        } catch (IOException e) {
            warnOnce(file, "Going on without some instructions: " + ErrorMessages.describe(e));
            return Optional.empty();
        }
    }

    /** Returns a file's text followed by its imports, which must lie within a folder and hold no secrets. */
    String withImports(String text, Path file, Path within) {
        StringBuilder whole = new StringBuilder(text);
        addImports(text, file, within, 1, new HashSet<>(Set.of(file)), whole);
        return whole.toString();
    }

    /** Returns the paths that a text imports, as it writes them. */
    static List<String> importsIn(String text) {
        return text.contains("@")
                ? IMPORT.matcher(CODE.matcher(text).replaceAll("``"))
                        .results()
                        .map(found -> found.group(1))
                        .distinct()
                        .toList()
                : List.of();
    }

    private void addImports(String text, Path from, Path within, int depth, Set<Path> seen, StringBuilder whole) {
        for (String name : importsIn(text)) {
            File named = name.startsWith("~/")
                    ? new File(toolbox.programs().userFolder().toFile(), name.substring(2))
                    : new File(name).isAbsolute()
                            ? new File(name)
                            : new File(from.toFile().getParentFile(), name);
            if (!named.isFile() || !seen.add(named.toPath().normalize())) {
                continue;
            }
            Path file = named.toPath().normalize();
            if (!MarkdownFile.mayRead(toolbox, file, within) || depth > MAX_DEPTH || seen.size() > MAX_IMPORTS + 1) {
                warnOnce(
                        file,
                        "@" + name + " in " + from
                                + " is not imported: it is outside the project, may hold secrets, or is beyond "
                                + MAX_IMPORTS + " imports or " + MAX_DEPTH + " levels.");
                continue;
            }
            read(file).ifPresent(imported -> {
                whole.append("\n\n@").append(name).append(" has:\n\n").append(imported);
                addImports(imported, file, within, depth + 1, seen, whole);
            });
        }
    }

    private void warnOnce(Path file, String warning) {
        if (reported.add(file)) {
            warnings.accept(warning);
        }
    }
}
