package dev.tenon.tools.internal.read;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.tenon.search.json.Notebook;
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
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Shows pages of files, or their named definitions. */
public final class ReadTool implements Tool<ReadTool.Arguments> {

    private static final int MAX_PARTS = 20;
    private static final Pattern PART =
            Pattern.compile("(?s)(.+?):(?:([1-9]\\d{0,8})(?:-(\\d{1,9}))?|([\\p{L}_$][^/\\\\]*))");

    private final Workspace workspace;
    private final ReadTracker readTracker;
    private final IntSupplier pageSize;
    private final UnsavedText unsaved;

    /** The arguments of {@code read}. */
    public record Arguments(
            String path,
            @Doc(min = 1) @Nullable Integer offset,
            @Doc(min = 1) @Nullable Integer limit,
            @Doc("Such as Cart.total") @Nullable List<String> symbols,

            @Doc(value = "Where to start within the first line", min = 1, rare = true) @Nullable
            Integer column,

            @Doc("More to show, such as b.py, b.py:10-40 or b.py:Cart") @Nullable
            List<String> also) {}

    /** The pages of several files or ranges, in the order of the call. One that could not be read is left out. */
    public record Pages(List<NamedPage> pages) {}

    /** What was read of one file. */
    public record NamedPage(String path, Record page) {}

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
        Set<Effect> effects = new LinkedHashSet<>();
        for (Arguments part : partsOf(arguments)) {
            effects.add(new Effect.Read(workspace.readable(part.path()).path()));
        }
        return List.copyOf(effects);
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        List<Arguments> parts = partsOf(arguments);
        if (parts.size() == 1) {
            return read(arguments, pageSize.getAsInt());
        }
        StringJoiner text = new StringJoiner("\n");
        List<NamedPage> pages = new ArrayList<>();
        boolean truncated = false;
        for (Arguments part : parts) {
            String path = workspace.readable(part.path()).path();
            text.add("==> " + path);
            try {
                // Together they fill one page, but a part that comes late still gets its start.
                ToolResult.Success page =
                        read(part, Math.max(pageSize.getAsInt() - text.length(), pageSize.getAsInt() / MAX_PARTS));
                text.add(page.text());
                pages.add(new NamedPage(path, page.data()));
                truncated |= page.truncated();
            } catch (ToolException e) {
                text.add(e.result().text());
                truncated = true;
            }
        }
        return new ToolResult.Success(
                "Read " + pages.size() + " of " + parts.size() + " parts.",
                text.toString(),
                new Pages(pages),
                truncated);
    }

    private List<Arguments> partsOf(Arguments arguments) throws ToolException, IOException {
        List<Arguments> parts = new ArrayList<>(List.of(arguments));
        for (String text : Objects.requireNonNullElse(arguments.also(), List.<String>of())) {
            Matcher part = PART.matcher(text);
            if (parts.size() == MAX_PARTS) {
                throw new ToolException(ErrorCode.TOO_LARGE, "One call can read " + MAX_PARTS + " files or ranges.");
            } else if (!part.matches() || Files.exists(workspace.readable(text).file())) {
                parts.add(new Arguments(text, null, null, null, null, null));
            } else if (part.group(4) != null) {
                parts.add(new Arguments(
                        part.group(1), null, null, List.of(part.group(4).split(", *", -1)), null, null));
            } else {
                int first = Integer.parseInt(part.group(2));
                parts.add(new Arguments(
                        part.group(1),
                        first,
                        part.group(3) == null ? null : Math.max(1, Integer.parseInt(part.group(3)) - first + 1),
                        null,
                        null,
                        null));
            }
        }
        return parts;
    }

    private ToolResult.Success read(Arguments arguments, int maxCharacters)
            throws ToolException, IOException, InterruptedException {
        Workspace.Location location = workspace.existing(workspace.readable(arguments.path()));
        Optional<ToolResult.Success> media = MediaFiles.read(location, arguments, maxCharacters);
        if (media.isPresent()) {
            readTracker.readBinary(location);
            return media.get();
        }
        FileState state = unsaved.read(location);
        Optional<Notebook> notebook = state.notebook();
        Optional<String> text =
                notebook.map(Notebook::text).or(() -> state.source().map(SourceText::text));
        Lines lines = Lines.of(text.orElse(""));
        BitSet seen = new BitSet();
        FilePages pages = new FilePages(
                location.path(),
                lines,
                maxCharacters,
                seen,
                notebook.map(Notebook::remarks).orElse(Map.of()));
        ToolResult.Success result;
        if (lines.isEmpty()) {
            String notice =
                    location.path() + (text.isEmpty() ? describe(location.path(), state.bytes()) : " is empty.");
            result = new ToolResult.Success(
                    notice, notice, new ToolData.FilePage(text.isEmpty() ? notice : "", 0, 0, 0, List.of()), false);
        } else if (arguments.symbols() != null && !arguments.symbols().isEmpty()) {
            result = pages.definitions(arguments.symbols());
        } else {
            result = pages.page(arguments);
        }
        if (text.isEmpty()) {
            readTracker.readBinary(location);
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
}
