package dev.tenon.app.http.warpgrep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenon.base.files.Folders;
import dev.tenon.search.Hit;
import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.results.Passage;
import dev.tenon.search.results.SearchQuery;
import dev.tenon.search.similarity.Keywords;
import dev.tenon.search.similarity.TextSimilarity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** Searches a client's files in three turns: it greps for the query's words, reads the likeliest files, and ranks their lines. */
record ClientSearch(String query, ClientFiles files) {
    /** Clients run at most eight calls in a turn. */
    private static final int MAX_GREPS = 7;

    private static final int MAX_SINGLE_WORDS = 5;
    private static final int MAX_READS = 8;
    private static final int LINES_PER_READ = 600;
    private static final int BUDGET = 8000;

    /** Tests and documents have a query's words as often as the code that it is about. */
    private static final double SHARE_OF_OTHER_FILES = 0.6;

    /** Takes how many turns have been answered. */
    List<ClientCall> next(long turns) throws IOException, InterruptedException {
        List<ClientCall> calls = turns == 0 ? greps() : turns == 1 ? reads() : List.of();
        return calls.isEmpty() ? List.of(new ClientCall.Finish(rank())) : calls;
    }

    /** A client cuts long output, so common words are also sought in pairs. */
    private List<ClientCall> greps() {
        List<String> words = Keywords.of(query).stream()
                .limit(MAX_SINGLE_WORDS)
                .map(ClientSearch::inAnyCase)
                .toList();
        List<ClientCall> calls = new ArrayList<>();
        words.forEach(word -> calls.add(new ClientCall.Grep(word)));
        for (int second = 1; second < words.size(); second++) {
            for (int first = 0; first < second && calls.size() < MAX_GREPS; first++) {
                calls.add(new ClientCall.Grep(words.get(first) + ".*" + words.get(second) + "|" + words.get(second)
                        + ".*" + words.get(first)));
            }
        }
        calls.add(new ClientCall.ListFiles());
        return calls;
    }

    private List<ClientCall> reads() {
        List<Map.Entry<String, NavigableMap<Integer, String>>> known = List.copyOf(files.matches.entrySet());
        double[] byLines = TextSimilarity.relevance(
                query,
                known.stream()
                        .map(file -> file.getKey() + "\n"
                                + String.join("\n", file.getValue().values()))
                        .toList());
        double[] byPath = TextSimilarity.relevance(
                query, known.stream().map(Map.Entry::getKey).toList());
        return IntStream.range(0, known.size())
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -(byLines[at] + byPath[at] / 2)
                        * (Keywords.isMainCode(known.get(at).getKey()) ? 1 : SHARE_OF_OTHER_FILES)))
                .limit(MAX_READS)
                .<ClientCall>map(
                        at -> readOf(known.get(at).getKey(), known.get(at).getValue()))
                .toList();
    }

    /** Of a long file, the part around its best match is read. */
    private ClientCall.Read readOf(String path, NavigableMap<Integer, String> matches) {
        List<Integer> lines = List.copyOf(matches.keySet());
        double[] fits = TextSimilarity.relevance(query, List.copyOf(matches.values()));
        int best = IntStream.range(0, fits.length)
                .boxed()
                .max(Comparator.comparingDouble(at -> fits[at]))
                .map(lines::get)
                .orElse(1);
        int first = best < LINES_PER_READ * 3 / 4 ? 1 : best - LINES_PER_READ / 2;
        return new ClientCall.Read(path, first, first + LINES_PER_READ - 1);
    }

    /** What was read is searched as any folder is, in a temporary one. Lines that were not read are blank there. */
    private List<Hit> rank() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tenon-search").toRealPath();
        try {
            Path root = Files.createDirectory(folder.resolve("files"));
            Map<String, String> paths = new HashMap<>();
            for (String path : files.read.keySet().stream().limit(MAX_READS).toList()) {
                // The client's names are only text: none leads out of the folder, or is an ignore file.
                String own = paths.size() + "/"
                        + path.replaceAll("[^\\w./-]|(?<![^/])\\.", "_").replaceAll("/+", "/");
                NavigableMap<Integer, String> lines = requireNonNull(files.read.get(path));
                Files.createDirectories(root.resolve(own).getParent());
                Files.write(
                        root.resolve(own),
                        IntStream.rangeClosed(1, lines.lastKey())
                                .mapToObj(line -> lines.getOrDefault(line, ""))
                                .collect(joining("\n"))
                                .getBytes(UTF_8));
                paths.put(own.replace("//", "/"), path);
            }
            try (FileSearch search = new FileSearch(root, new FileSearch.Options(folder.resolve("index")))) {
                return search
                        .search(
                                new SearchQuery(query, OptionalInt.empty(), OptionalLong.of(BUDGET)),
                                List.of(),
                                Optional.empty())
                        .passages()
                        .stream()
                        .filter(Passage::shown)
                        .map(passage -> new Hit(
                                paths.getOrDefault(passage.path(), passage.path()),
                                passage.from() + 1,
                                passage.to(),
                                ""))
                        .toList();
            }
        } finally {
            Folders.delete(folder);
        }
    }

    /** Clients differ in whether they ignore case, and in the flags that a pattern can have. */
    private static String inAnyCase(String word) {
        return word.codePoints()
                .mapToObj(c -> Character.toUpperCase(c) == Character.toLowerCase(c)
                        ? Character.toString(c)
                        : "[" + Character.toString(Character.toLowerCase(c))
                                + Character.toString(Character.toUpperCase(c)) + "]")
                .collect(joining());
    }
}
