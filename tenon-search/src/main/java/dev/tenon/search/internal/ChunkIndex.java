package dev.tenon.search.internal;

import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Ranks chunks by BM25. It keeps each file's terms in memory for as long as the file's size and time stay the same. */
public final class ChunkIndex {
    private static final double K1 = 1.2;
    private static final double B = 0.75;

    /** A word in a file's path says more about its code than one more use of that word. */
    private static final int PATH_WEIGHT = 2;

    /** Larger files are generated or data. */
    private static final int LARGEST_FILE = 1 << 20;

    /** A file this fresh could change again without its time changing. */
    private static final Duration SETTLED = Duration.ofSeconds(2);

    private record Counted(Chunk chunk, Map<String, Integer> counts, int length) {}

    private record Indexed(long size, FileTime modified, List<Counted> chunks) {}

    private final Map<String, Indexed> files = new ConcurrentHashMap<>();

    /** Returns the chunks of some files that share terms with a query, best first. */
    public List<Chunk> search(String query, Collection<FileTree.Entry> among, int most) {
        List<Counted> chunks = among.parallelStream()
                .filter(file -> file.attributes().size() <= LARGEST_FILE)
                .flatMap(file -> chunksOf(file).stream())
                .toList();
        double meanLength = chunks.stream().mapToInt(Counted::length).average().orElse(1);
        double[] scores = new double[chunks.size()];
        for (String term : new LinkedHashSet<>(Terms.of(query))) {
            int[] having = IntStream.range(0, chunks.size())
                    .filter(at -> chunks.get(at).counts().containsKey(term))
                    .toArray();
            double rarity = Math.log1p((chunks.size() - having.length + 0.5) / (having.length + 0.5));
            for (int at : having) {
                int count = chunks.get(at).counts().getOrDefault(term, 0);
                scores[at] += rarity
                        * count
                        * (K1 + 1)
                        / (count + K1 * (1 - B + B * chunks.get(at).length() / meanLength));
            }
        }
        return IntStream.range(0, chunks.size())
                .filter(at -> scores[at] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -scores[at]))
                .limit(most)
                .map(at -> chunks.get(at).chunk())
                .toList();
    }

    private List<Counted> chunksOf(FileTree.Entry file) {
        FileTime modified = file.attributes().lastModifiedTime();
        Indexed known = files.get(file.path());
        if (known != null
                && known.size() == file.attributes().size()
                && known.modified().equals(modified)) {
            return known.chunks();
        }
        boolean settled = modified.toInstant().plus(SETTLED).isBefore(Instant.now());
        List<Counted> chunks = Chunk.of(file.path(), file.text().orElse("")).stream()
                .map(ChunkIndex::count)
                .toList();
        if (settled) {
            files.put(file.path(), new Indexed(file.attributes().size(), modified, chunks));
        }
        return chunks;
    }

    private static Counted count(Chunk chunk) {
        List<String> terms = Terms.of(chunk.text());
        Map<String, Integer> counts = new HashMap<>();
        terms.forEach(term -> counts.merge(term, 1, Integer::sum));
        Terms.of(chunk.path()).forEach(term -> counts.merge(term, PATH_WEIGHT, Integer::sum));
        return new Counted(chunk, counts, terms.size());
    }
}
