package dev.tenon.search.internal.answer;

import dev.tenon.search.internal.index.Segment;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.rank.RankedFile;
import dev.tenon.search.results.Passage;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Turns scored files into an answer. Its order is the best passage of each file, and then the others by their value. */
public final class Passages {
    /** A character is shown if its line's probability, for each character, is at least this divided by the budget. */
    private static final double MIN_RETURN = 0.04;

    /** A file is named if its probability is at least this divided by the budget. */
    private static final double NAMING_COST = 200;

    /** Names take at most this share of the budget, unless nothing else fits. */
    private static final double MAX_NAMING_SHARE = 0.25;

    /** Beside a symbol's definitions, so many other files are named. */
    private static final int NAMED_BESIDE_SYMBOL = 3;

    private final Snapshot index;
    private final List<ScoredFile> files;
    private final int maxResults;

    public Passages(Snapshot index, List<ScoredFile> files, int maxResults) {
        this.index = index;
        this.files = files.subList(0, Math.min(files.size(), maxResults));
        this.maxResults = maxResults;
    }

    /** Returns whole definitions, and other whole chunks. */
    public List<Passage> whole() {
        List<RegionSelector.Region> regions = new ArrayList<>();
        for (ScoredFile file : files) {
            BitSet taken = new BitSet();
            for (ScoredFile.ScoredChunk chunk : file.chunks()) {
                int to = Math.min(chunk.span().to(), file.values.length);
                if (taken.get(chunk.span().from(), to).isEmpty()) {
                    taken.set(chunk.span().from(), to);
                    regions.add(new RegionSelector.Region(file, chunk.span().from(), to, chunk.value()));
                }
            }
        }
        return inOrder(regions, List.of());
    }

    /** Returns the regions that are most likely to be needed, and the signatures of other files, within so many characters. */
    public List<Passage> within(long budget) {
        boolean isSymbol = files.stream().anyMatch(ScoredFile::hasAnswer);
        if (isSymbol) {
            files.forEach(ScoredFile::keepOnlyNamed);
        }
        List<ScoredFile> named = new ArrayList<>();
        long naming = 0;
        int most = isSymbol
                ? (int) files.stream().filter(ScoredFile::hasAnswer).count() + NAMED_BESIDE_SYMBOL
                : files.size();
        for (ScoredFile file : files.subList(0, Math.min(most, files.size()))) {
            naming += Passage.format(List.of(signatureOf(file))).length();
            if (named.isEmpty()
                    || !file.named.isEmpty()
                    || (file.probability >= NAMING_COST / budget && naming <= MAX_NAMING_SHARE * budget)) {
                named.add(file);
            }
        }
        // The selector only estimates what headings take, and does not know which files it leaves to be named.
        for (long room = budget; ; ) {
            List<Passage> passages = inOrder(RegionSelector.select(files, room, MIN_RETURN / budget), named);
            long excess = Passage.format(passages).length() - budget;
            if (excess <= 0 || room <= 0) {
                return excess <= 0 ? passages : passages.subList(0, 1);
            }
            room -= Math.max(excess, (budget - room) / 4 + 1);
        }
    }

    private List<Passage> inOrder(List<RegionSelector.Region> regions, List<ScoredFile> named) {
        List<RegionSelector.Region> left = new ArrayList<>(regions);
        left.sort(Comparator.comparingDouble(region -> -region.value()));
        List<Passage> passages = new ArrayList<>();
        for (ScoredFile file : files) {
            Optional<RegionSelector.Region> best =
                    left.stream().filter(region -> region.file().equals(file)).findFirst();
            best.ifPresent(left::remove);
            best.map(this::passageOf)
                    .or(() -> named.contains(file) ? Optional.of(signatureOf(file)) : Optional.empty())
                    .ifPresent(passages::add);
        }
        left.stream().limit(maxResults - passages.size()).map(this::passageOf).forEach(passages::add);
        return passages;
    }

    private static Passage signatureOf(ScoredFile file) {
        Segment.Span span = file.chunks().get(0).span();
        int to = Math.min(span.to(), file.values.length);
        return new Passage(file.path(), file.file.lines(), span.from(), to, Math.min(span.head(), to - 1), false);
    }

    private Passage passageOf(RegionSelector.Region region) {
        RankedFile file = region.file().file;
        return new Passage(file.path(), file.lines(), region.from(), region.to(), enclosing(file, region.from()), true);
    }

    /** Returns the line that declares the function or type which a line is inside of, or -1. */
    private int enclosing(RankedFile file, int line) {
        int chunk = 0;
        while (chunk + 1 < index.chunks(file.number())
                && index.span(file.number(), chunk).to() <= line) {
            chunk++;
        }
        Segment.Span span = index.span(file.number(), chunk);
        int head = span.outer() < line ? span.outer() : -1;
        if (span.defines(Outline.Kind.FUNCTION) && span.head() < line) {
            return span.head();
        }
        if (span.strength() > 0 && span.head() < line) {
            // The index knows only a chunk's first definition.
            for (Outline.Definition inner : Outline.of(
                    file.lines()
                            .subList(
                                    span.head(),
                                    Math.min(span.to(), file.lines().size())),
                    Language.of(file.path()))) {
                head = span.head() + inner.head() < line && line < span.head() + inner.to()
                        ? span.head() + inner.head()
                        : head;
            }
        }
        return head;
    }
}
