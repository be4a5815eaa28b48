package dev.tenon.search.internal.index;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.internal.index.content.Chunk;
import dev.tenon.search.internal.index.content.FileNames;
import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.words.Tokenizer;
import dev.tenon.search.internal.words.WordEmbeddings;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads files into a segment. */
final class SegmentBuilder {
    /** How much a file's name counts in its embedding, beside all its text. */
    private static final float NAME_SHARE = 0.5f;

    private final WordEmbeddings table = WordEmbeddings.shared();
    private final PostingsWriter postings = new PostingsWriter();
    private final IdTable spellings = new IdTable();

    /** For each spelling, the term and the row of each of its words, and then, if there are several, of all as one. */
    private final List<int[]> identifiers = new ArrayList<>();

    private final Map<String, Word> words = new HashMap<>();
    private final Counter inChunk = new Counter();
    private final Counter termsInChunk = new Counter();
    private final Counter rowsInFile = new Counter();
    private final List<Segment.Member> members = new ArrayList<>();
    private final IntStream.Builder spans = IntStream.builder();
    private final ByteArrayOutputStream vectors = new ByteArrayOutputStream();
    private int chunkCount;
    private int wordsInChunk;

    /** A stem with its number as a term of the body, and the word's row in the table. */
    private record Word(String stem, int term, int row) {}

    private SegmentBuilder() {}

    static Segment build(List<FileEntry> files, Runnable afterEach) {
        SegmentBuilder builder = new SegmentBuilder();
        for (FileEntry file : files) {
            builder.add(file);
            afterEach.run();
        }
        return builder.postings.finish(builder.members, builder.spans.build().toArray(), builder.vectors.toByteArray());
    }

    /** A file without text gets no chunks, and is still a member, so that it is not read again. */
    private void add(FileEntry file) {
        Lines lines = Lines.of(
                file.text().filter(text -> text.length() <= Index.MAX_FILE_SIZE).orElse(""));
        List<Chunk> chunks = Chunk.of(lines, Language.of(file.path()));
        chunks = chunks.subList(0, Math.min(chunks.size(), Segment.MAX_CHUNKS));
        List<String> name = Tokenizer.of(FileNames.of(file.path()));
        int total = 0;
        boolean defines = false;
        for (int number = 0; number < chunks.size(); number++) {
            Chunk chunk = chunks.get(number);
            if (number == 0) {
                addName(name);
            }
            for (Outline.Definition definition : chunk.defined()) {
                addDefinition(definition);
                defines |= definition.kind() == Outline.Kind.TYPE || definition.kind() == Outline.Kind.FUNCTION;
            }
            addBody(lines.text(), lines.start(chunk.from()), lines.start(chunk.to()));
            int place = number;
            termsInChunk.drain((term, count) -> postings.add(term, members.size(), place, count));
            addSpan(chunk);
            total += wordsInChunk;
        }
        vectors.writeBytes(embedding(name));
        members.add(new Segment.Member(
                file.path(), file.stamp(), FileRole.of(file.path(), lines, defines), total, chunkCount, chunks.size()));
        chunkCount += chunks.size();
    }

    private void addSpan(Chunk chunk) {
        Optional<Outline.Definition> first = chunk.defined().stream().findFirst();
        spans.add(chunk.from())
                .add(first.map(Outline.Definition::head).orElse(chunk.from()))
                .add(chunk.to())
                .add(wordsInChunk)
                .add(chunk.outer())
                .add(first.map(definition -> termOf(Tokenizer.of(definition.simpleName())))
                        .orElse(0))
                .add(first.map(definition -> Field.strength(definition.kind())).orElse(0));
    }

    private int termOf(List<String> name) {
        return Field.BODY.term(name.size() == 1 ? wordOf(name.get(0)).stem() : Tokenizer.joined(name));
    }

    private void addBody(String text, int from, int to) {
        wordsInChunk = 0;
        Tokenizer.scan(text, from, to, (start, end, hash) -> inChunk.add(numberOf(text, start, end, hash), 1));
        inChunk.drain((number, count) -> {
            int[] pairs = identifiers.get(number);
            wordsInChunk += count * Math.max(1, pairs.length / 2 - 1);
            for (int at = 0; at < pairs.length; at += 2) {
                termsInChunk.add(pairs[at], count);
                if (pairs[at + 1] >= 0) {
                    rowsInFile.add(pairs[at + 1], count);
                }
            }
        });
    }

    private void addDefinition(Outline.Definition definition) {
        String name = definition.simpleName();
        int strength = Field.strength(definition.kind());
        termsInChunk.raise(postings.numberOf(Field.SYMBOL.term(name)), strength);
        String full = definition.name();
        if (!full.equals(name)) {
            String qualified = full.substring(full.lastIndexOf('.', full.lastIndexOf('.') - 1) + 1);
            termsInChunk.raise(postings.numberOf(Field.SYMBOL.term(qualified)), strength);
        }
        Set<String> stems = stemsOf(Tokenizer.of(name));
        termsInChunk.raise(postings.numberOf(Field.DEFINITION.term(stems)), strength);
        stems.forEach(stem -> termsInChunk.add(postings.numberOf(Field.DEFINED_WORD.term(stem)), 1));
    }

    private void addName(List<String> name) {
        Set<String> terms = stemsOf(name);
        terms.add(Tokenizer.joined(name));
        terms.forEach(term -> termsInChunk.raise(postings.numberOf(Field.NAME.term(term)), 1));
    }

    private Set<String> stemsOf(List<String> some) {
        Set<String> stems = new HashSet<>();
        some.forEach(word -> stems.add(wordOf(word).stem()));
        return stems;
    }

    private int numberOf(String text, int from, int to, long hash) {
        int number = spellings.numberOf(hash);
        if (number == identifiers.size()) {
            identifiers.add(pairsOf(Tokenizer.split(text.substring(from, to))));
        }
        return number;
    }

    private int[] pairsOf(List<String> parts) {
        int[] pairs = new int[2 * (parts.size() > 1 ? parts.size() + 1 : parts.size())];
        for (int at = 0; at < parts.size(); at++) {
            Word word = wordOf(parts.get(at));
            pairs[2 * at] = word.term();
            pairs[2 * at + 1] = word.row();
        }
        if (parts.size() > 1) {
            pairs[pairs.length - 2] = postings.numberOf(Field.BODY.term(Tokenizer.joined(parts)));
            pairs[pairs.length - 1] = -1;
        }
        return pairs;
    }

    private Word wordOf(String text) {
        return words.computeIfAbsent(text, fresh -> {
            String stem = Tokenizer.stem(fresh);
            return new Word(stem, postings.numberOf(Field.BODY.term(stem)), table.row(fresh));
        });
    }

    private byte[] embedding(List<String> name) {
        float[] body = new float[table.dimensions()];
        rowsInFile.drain((row, count) -> table.add(row, WordEmbeddings.weight(row) * (float) Math.sqrt(count), body));
        byte[] ofBody = WordEmbeddings.packed(body);
        byte[] ofName = table.embeddingOf(name);
        for (int at = 0; at < body.length; at++) {
            body[at] = ofBody[at] + NAME_SHARE * ofName[at];
        }
        return WordEmbeddings.packed(body);
    }
}
