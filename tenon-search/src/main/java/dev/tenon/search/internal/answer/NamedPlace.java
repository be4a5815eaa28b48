package dev.tenon.search.internal.answer;

import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.index.Postings;
import dev.tenon.search.internal.index.Segment;
import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.query.PathMention;
import dev.tenon.search.internal.rank.FileRanking;
import dev.tenon.search.internal.rank.RankedFile;
import dev.tenon.search.internal.words.Tokenizer;
import dev.tenon.search.results.Passage;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lines that the query points to, and that are shown first whatever their scores: a frame of a stack trace, or the
 * definition of a symbol with its comment.
 *
 * @param whole the lines of the whole definition
 * @param to the line after the last that must be shown
 * @param isAnswer whether the query asks for nothing else
 */
record NamedPlace(RankedFile file, Segment.Span whole, int to, boolean isAnswer) {
    private static final int MAX_FRAMES = 8;
    private static final int LINES_AROUND_FRAME = 4;
    private static final int MAX_SYMBOLS = 3;

    /** A query that is just a name gets its definitions from so many files. */
    private static final int MAX_DEFINING_FILES = 3;

    private static final int MAX_OVERLOADS = 4;

    /** Of a longer type, only so many lines below its comment are shown. */
    private static final int MAX_TYPE_LINES = 60;

    private record Symbol(String name, int file) {}

    /** Returns the files that may have such lines, given the rows of the candidates with the best first. */
    static Set<Integer> filesOf(FileRanking ranking, int[] order) {
        List<Integer> files = IntStream.of(order).map(ranking::file).boxed().toList();
        return Stream.concat(
                        frames(ranking, files).stream().map(PathMention::file),
                        symbols(ranking, files).stream().map(Symbol::file))
                .collect(Collectors.toSet());
    }

    static List<NamedPlace> in(FileRanking ranking, List<RankedFile> files) {
        List<Integer> numbers = files.stream().map(RankedFile::number).toList();
        List<NamedPlace> places = new ArrayList<>();
        for (PathMention frame : frames(ranking, numbers)) {
            RankedFile file = files.get(numbers.indexOf(frame.file()));
            if (frame.line() < file.lines().size()) {
                int to = Math.min(file.lines().size(), frame.line() + LINES_AROUND_FRAME + 1);
                places.add(new NamedPlace(
                        file, span(Math.max(0, frame.line() - LINES_AROUND_FRAME), frame.line(), to), to, false));
            }
        }
        boolean isAnswer = ranking.query.isSymbol;
        for (Symbol symbol : symbols(ranking, numbers)) {
            RankedFile file = files.get(numbers.indexOf(symbol.file()));
            List<Outline.Definition> named = Outline.of(file.lines(), Language.of(file.path())).stream()
                    .filter(definition -> definition.isCalled(symbol.name()))
                    .toList();
            // A type's constructors have its name too.
            boolean isType = named.stream().anyMatch(definition -> definition.kind() == Outline.Kind.TYPE);
            named.stream()
                    .filter(definition -> !isType || definition.kind() == Outline.Kind.TYPE)
                    .limit(isAnswer ? MAX_OVERLOADS : 1)
                    .forEach(definition -> places.add(new NamedPlace(
                            file,
                            span(definition.from(), definition.head(), definition.to()),
                            endOfShown(file.lines(), definition, isAnswer),
                            isAnswer)));
        }
        return places;
    }

    private static Segment.Span span(int from, int head, int to) {
        return new Segment.Span(from, head, to, 0, -1, 0, 0);
    }

    private static int endOfShown(Lines lines, Outline.Definition definition, boolean isAnswer) {
        int end = Passage.endOfSignature(lines, definition.head(), definition.to());
        if (end < definition.to() && lines.get(end).stripLeading().matches("r?(?:\"\"\"|''').*")) {
            String quotes = lines.get(end).contains("\"\"\"") ? "\"\"\"" : "'''";
            boolean closed = lines.get(end).indexOf(quotes) < lines.get(end).lastIndexOf(quotes);
            for (end++; !closed && end < definition.to(); end++) {
                closed = lines.get(end).contains(quotes);
            }
        }
        return !isAnswer
                ? end
                : definition.kind() == Outline.Kind.FUNCTION
                        ? definition.to()
                        : Math.min(definition.to(), end + MAX_TYPE_LINES);
    }

    private static List<PathMention> frames(FileRanking ranking, List<Integer> files) {
        return ranking.query.paths.stream()
                .filter(path -> path.line() >= 0 && files.contains(path.file()))
                .limit(MAX_FRAMES)
                .toList();
    }

    /** Returns for the first symbols the best of some files that define them. A test's come in only if nothing else has the name. */
    private static List<Symbol> symbols(FileRanking ranking, List<Integer> files) {
        List<Symbol> found = new ArrayList<>();
        boolean isAnswer = ranking.query.isSymbol;
        for (String qualified :
                isAnswer && !ranking.query.paths.isEmpty() ? Set.<String>of() : ranking.query.code.certain) {
            String simple = qualified.substring(qualified.indexOf('.') + 1);
            // What is in front may be a module or a variable. In a question, that leaves too much doubt about a plain
            // word.
            boolean bySimple = ranking.index.filesWith(Field.SYMBOL.term(qualified)) == 0
                    && (isAnswer || Tokenizer.split(simple).size() > 1);
            String name = bySimple ? simple : qualified;
            BitSet having = new BitSet();
            for (Postings postings = ranking.index.postings(Field.SYMBOL.term(name)); postings.next(); ) {
                having.set(postings.file());
            }
            List<Integer> defining = files.stream().filter(having::get).toList();
            List<Integer> own = defining.stream()
                    .filter(file -> ranking.index.role(file) == FileRole.CODE)
                    .toList();
            (own.isEmpty() && isAnswer ? defining : own)
                    .stream()
                            .limit(isAnswer ? MAX_DEFINING_FILES : 1)
                            .forEach(file -> found.add(new Symbol(name, file)));
        }
        return found.subList(0, Math.min(found.size(), MAX_SYMBOLS));
    }
}
