package dev.tenon.tools.internal.read;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.ReadTracker;
import dev.tenon.tools.internal.workspace.UnsavedText;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.Picture;
import dev.tenon.tools.result.ToolData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLConnection;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Shows a page of a file, or its named definitions. */
public final class ReadTool implements Tool<ReadTool.Arguments> {
    private static final int DEFAULT_LINES = 2000;
    private static final int MAX_OUTLINED = 60;
    private static final int MAX_OUTLINED_SIZE = 4 << 20;

    private final Workspace workspace;
    private final ReadTracker readTracker;
    private final IntSupplier pageSize;
    private final UnsavedText unsaved;

    /** The arguments of {@code read}. */
    public record Arguments(
            String path,

            @Doc(value = "First line, from 1", min = 1) @Nullable
            Integer offset,

            @Doc(value = "Number of lines", min = 1) @Nullable
            Integer limit,

            @Doc("Only these definitions, such as Cart.total") @Nullable
            List<String> symbols,

            @Doc(value = "Where to start within the first line", min = 1) @Nullable
            Integer column) {}

    /** A file that is a picture; programs get only the words about it. */
    public record Pictured(String text, @JsonIgnore Optional<Picture> picture) implements Picture.Holder {}

    public ReadTool(Workspace workspace, ReadTracker readTracker, IntSupplier pageSize, UnsavedText unsaved) {
        this.unsaved = unsaved;
        this.pageSize = pageSize;
        this.workspace = workspace;
        this.readTracker = readTracker;
    }

    @Override
    public String name() {
        return "read";
    }

    @Override
    public Kind kind() {
        return Kind.READ;
    }

    @Override
    public List<String> aliases() {
        return List.of("Read", "cat", "view", "open");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return List.of(new Effect.Read(workspace.readable(arguments.path()).path()));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException {
        Workspace.Location location = workspace.existing(workspace.readable(arguments.path()));
        FileState state = unsaved.read(location);
        Optional<SourceText> source = state.source();
        Lines lines = Lines.of(source.map(SourceText::text).orElse(""));
        BitSet seen = new BitSet();
        ToolResult result;
        if (lines.isEmpty()) {
            String notice =
                    location.path() + (source.isEmpty() ? describe(location.path(), state.bytes()) : " is empty.");
            Optional<Picture> picture = source.isEmpty() ? Picture.of(state.bytes()) : Optional.empty();
            result = new ToolResult.Success(
                    notice,
                    notice,
                    picture.isPresent()
                            ? new Pictured(notice, picture)
                            : new ToolData.FilePage(source.isEmpty() ? notice : "", 0, 0, 0, List.of()),
                    false);
        } else if (arguments.symbols() != null && !arguments.symbols().isEmpty()) {
            result = definitions(location.path(), lines, arguments.symbols(), seen);
        } else {
            result = page(location.path(), lines, arguments, seen);
        }
        if (source.isEmpty()) {
            readTracker.readBinary(location.path(), state);
        } else {
            readTracker.read(location.path(), lines.text(), seen);
        }
        return result;
    }

    private static String describe(String path, byte[] bytes) throws IOException {
        String type = Optional.ofNullable(URLConnection.guessContentTypeFromStream(new ByteArrayInputStream(bytes)))
                .orElseGet(() -> URLConnection.guessContentTypeFromName(path));
        return " is a binary file of " + bytes.length + " bytes" + (type == null ? "." : " (" + type + ").");
    }

    /** Returns the definitions that start after a page; if they are many, the outer ones. */
    private static List<ToolData.Symbol> outline(String path, Lines lines, int from) {
        List<Outline.Definition> all =
                lines.text().length() > MAX_OUTLINED_SIZE ? List.of() : Outline.of(lines, Language.of(path));
        return all.stream()
                .filter(definition -> definition.head() >= from && definition.kind() != Outline.Kind.VALUE)
                .sorted(Comparator.comparingLong(definition ->
                        definition.name().chars().filter(c -> c == '.').count()))
                .limit(MAX_OUTLINED)
                .map(definition -> new ToolData.Symbol(definition.name(), definition.from() + 1, definition.to()))
                .sorted(Comparator.comparingInt(ToolData.Symbol::start))
                .toList();
    }

    private ToolResult page(String path, Lines lines, Arguments arguments, BitSet seen) throws ToolException {
        int most = pageSize.getAsInt();
        int from = Objects.requireNonNullElse(arguments.offset(), 1) - 1;
        if (from >= lines.size()) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT,
                    path + " has only " + ResultText.count(lines.size(), "line", "lines") + ".");
        }
        int skipped = ResultText.boundary(lines.get(from), Objects.requireNonNullElse(arguments.column(), 1) - 1);
        int start = lines.start(from) + skipped;
        int wanted = (int)
                Math.min(lines.size(), (long) from + Objects.requireNonNullElse(arguments.limit(), DEFAULT_LINES));
        boolean fits = lines.start(wanted) - start <= most;
        int to = fits ? wanted : Math.max(from + 1, lines.lineAt(start + most));
        boolean cutInLine = lines.get(from).length() - skipped > most;
        int end = cutInLine ? ResultText.boundary(lines.text(), start + most) : lines.start(to);
        seen.set(from, to);
        String text = lines.text().substring(start, end);
        String rest = cutInLine
                ? "Line %d has %d more characters; go on with offset=%d, column=%d."
                        .formatted(
                                to, lines.start(from) + lines.get(from).length() - end, to, end - lines.start(from) + 1)
                : to < lines.size()
                        ? ResultText.count(lines.size() - to, "more line", "more lines") + "; go on with offset="
                                + (to + 1) + "."
                        : "";
        String summary = "Read lines %d-%d of %d in %s. %s"
                .formatted(from + 1, to, lines.size(), path, rest)
                .strip();
        // Whoever asks for a certain range knows the way around the file.
        boolean chosen = from > 0 && arguments.limit() != null && fits;
        List<ToolData.Symbol> outline = rest.isEmpty() || chosen ? List.of() : outline(path, lines, to);
        String further = outline.stream()
                .map(symbol -> "\n" + symbol.start() + "-" + symbol.end() + " " + symbol.name())
                .collect(joining());
        String shown = ResultText.numbered(Lines.of(text), from + 1)
                + (rest.isEmpty() ? "" : "\n[" + rest + (further.isEmpty() ? "" : " They define:" + further) + "]");
        return new ToolResult.Success(
                summary, shown, new ToolData.FilePage(text, from + 1, to, lines.size(), outline), !rest.isEmpty());
    }

    private ToolResult definitions(String path, Lines lines, List<String> symbols, BitSet seen) throws ToolException {
        List<Outline.Definition> all = Outline.of(lines, Language.of(path));
        for (String symbol : symbols) {
            if (all.stream().noneMatch(definition -> definition.isCalled(symbol))) {
                throw new ToolException(
                        ErrorCode.NOT_FOUND,
                        path + " does not define " + symbol + "."
                                + (all.isEmpty() ? " Read it without symbols." : Outline.alternatives(symbol, all)));
            }
        }
        List<Outline.Definition> found = all.stream()
                .filter(definition -> symbols.stream().anyMatch(definition::isCalled))
                .toList();
        String shown = found.stream()
                .map(definition ->
                        ResultText.numbered(lines.subList(definition.from(), definition.to()), definition.from() + 1))
                .collect(joining("\n\n"));
        String text = found.stream()
                .map(definition -> lines.text(definition.from(), definition.to()))
                .collect(joining("\n"));
        int most = pageSize.getAsInt();
        boolean cut = shown.length() > most;
        // Each line that fits counts as seen, and it starts with its number.
        Lines.of(ResultText.shortened(shown, most)).stream()
                .filter(line -> line.indexOf('\t') > 0)
                .forEach(line -> seen.set(Integer.parseInt(line, 0, line.indexOf('\t'), 10) - 1));
        return new ToolResult.Success(
                "Read " + String.join(", ", symbols) + " in " + path + ".",
                ResultText.shortened(shown, most) + (cut ? "\n[It goes on; read the rest by offset.]" : ""),
                new ToolData.FilePage(
                        ResultText.shortened(text, most),
                        found.get(0).from() + 1,
                        found.get(found.size() - 1).to(),
                        lines.size(),
                        List.of()),
                cut);
    }
}
