package dev.tenon.tools.internal.read;

import static java.util.stream.Collectors.joining;

import dev.tenon.base.text.NameSuggestions;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Cuts what {@code read} shows out of one file's lines.
 *
 * @param remarks what is shown before some lines, or at the end, and is no part of the text
 */
record FilePages(String path, Lines lines, int maxCharacters, BitSet seen, Map<Integer, String> remarks) {
    private static final int DEFAULT_LINES = 2000;
    private static final int MAX_OUTLINED = 60;
    private static final int MAX_OUTLINED_SIZE = 4 << 20;

    ToolResult.Success page(ReadTool.Arguments arguments) throws ToolException {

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
        boolean fits = lines.start(wanted) - start <= maxCharacters;
        int to = fits ? wanted : Math.max(from + 1, lines.lineAt(start + maxCharacters));
        boolean cutInLine = lines.get(from).length() - skipped > maxCharacters;
        int end = cutInLine ? ResultText.boundary(lines.text(), start + maxCharacters) : lines.start(to);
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
        // A model that asks for a certain range is shown only that. Programs still get the outline with a first page.
        boolean chosen = arguments.limit() != null && fits;
        List<ToolData.Symbol> outline = rest.isEmpty() || (chosen && from > 0) ? List.of() : outline(to);
        String further = (chosen ? List.<ToolData.Symbol>of() : outline)
                .stream()
                        .map(symbol -> "\n" + symbol.start() + "-" + symbol.end() + " " + symbol.name())
                        .collect(joining());
        String shown = numbered(Lines.of(text), from)
                + (rest.isEmpty() ? "" : "\n[" + rest + (further.isEmpty() ? "" : " They define:" + further) + "]");
        return new ToolResult.Success(
                summary, shown, new ToolData.FilePage(text, from + 1, to, lines.size(), outline), !rest.isEmpty());
    }

    ToolResult.Success definitions(List<String> symbols) throws ToolException {
        List<Outline.Definition> all = Outline.of(lines, Language.of(path));
        List<String> missing = symbols.stream()
                .filter(symbol -> all.stream().noneMatch(definition -> definition.isCalled(symbol)))
                .toList();
        String absent = path + " does not define " + String.join(" or ", missing) + ".";
        if (missing.size() == symbols.size()) {
            throw new ToolException(
                    ErrorCode.NOT_FOUND,
                    absent + (all.isEmpty() ? " Read it without symbols." : Outline.alternatives(missing.get(0), all)));
        }
        String note = missing.isEmpty()
                ? ""
                : absent
                        + NameSuggestions.suggestion(
                                missing.get(0),
                                all.stream().map(Outline.Definition::simpleName).toList());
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

        boolean cut = shown.length() > maxCharacters;
        // Each line that fits counts as seen, and it starts with its number.
        Lines.of(ResultText.shortened(shown, maxCharacters)).stream()
                .filter(line -> line.indexOf('\t') > 0)
                .forEach(line -> seen.set(Integer.parseInt(line, 0, line.indexOf('\t'), 10) - 1));
        return new ToolResult.Success(
                ("Read "
                                + symbols.stream()
                                        .filter(symbol -> !missing.contains(symbol))
                                        .collect(joining(", ")) + " in " + path + ". " + note)
                        .strip(),
                ResultText.shortened(shown, maxCharacters)
                        + (cut ? "\n[It goes on; read the rest by offset.]" : "")
                        + (note.isEmpty() ? "" : "\n[" + note + "]"),
                new ToolData.FilePage(
                        ResultText.shortened(text, maxCharacters),
                        found.get(0).from() + 1,
                        found.get(found.size() - 1).to(),
                        lines.size(),
                        List.of()),
                cut);
    }

    private String numbered(Lines page, int from) {
        if (remarks.isEmpty()) {
            return ResultText.numbered(page, from + 1);
        }
        StringJoiner text = new StringJoiner("\n");
        for (int at = 0; at < page.size(); at++) {
            Optional.ofNullable(remarks.get(from + at)).ifPresent(text::add);
            text.add(ResultText.numbered(List.of(page.get(at)), from + at + 1));
        }
        Optional.ofNullable(from + page.size() == lines.size() ? remarks.get(lines.size()) : null)
                .ifPresent(text::add);
        return text.toString();
    }

    /** Returns the definitions that start after a page; if they are many, the outer ones. */
    private List<ToolData.Symbol> outline(int from) {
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
}
