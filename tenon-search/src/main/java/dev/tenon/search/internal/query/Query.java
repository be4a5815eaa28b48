package dev.tenon.search.internal.query;

import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.words.Tokenizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** A question, a symbol or a pasted report, taken apart for one index. */
public final class Query {
    private static final Set<String> STOP_WORDS = setOf(
            "a an the of to in on for and or is are be how does do what where which"
                    + " when with by from as at it its this that into can using use used via between so some something we our i");
    private static final Set<String> OF_TESTS =
            setOf("test tests tested spec specs fixture fixtures benchmark benchmarks example examples");
    private static final Set<String> OF_PROSE =
            setOf("docs documentation documented readme guide changelog ci workflow dockerfile makefile stylesheet");
    private static final Set<String> OF_GENERATED = setOf("generated vendored lockfile");
    private static final Pattern URL = Pattern.compile("https?://\\S++");
    private static final int MAX_WORDS = 32;

    /** The terms that a line has are kept as the bits of one number. */
    private static final int MAX_TERMS = Long.SIZE;

    private static final int LEADING_WORDS = 6;

    /** A question starts with its subject, so each word counts a little less than the one before. */
    private static final double DECAY = 0.06;

    /** One Chinese character says less than the pairs that it is in. */
    private static final double LONE_CHARACTER = 0.3;

    /** A word that thousands of files have says little in place of another, and is slow to look up. */
    private static final int MAX_RELATED_POSTINGS_LENGTH = 20_000;

    /** A long query has enough words of its own, so only its first ones get synonyms. */
    private static final int WORDS_WITH_SYNONYMS = 10;

    /** Whether it is just a name. */
    public final boolean isSymbol;

    /** All its words in their order, with the stop words. */
    public final List<String> sequence;

    /** Its words without stop words, one for each stem. */
    public final List<Term> words;

    /** Those words, and then its identifiers and pairs of words that some file has as one. */
    public final List<Term> terms;

    public final List<Term.Related> related = new ArrayList<>();
    public final CodeMentions code;
    public final List<PathMention> paths;

    private final Map<String, Term> byStem = new LinkedHashMap<>();

    public Query(String text, Snapshot index, Synonyms synonyms) {
        String withoutUrls = URL.matcher(text).replaceAll(" ");
        String plain = withoutUrls.isBlank() ? text : withoutUrls;
        isSymbol = plain.strip().chars().noneMatch(c -> Character.isWhitespace(c) || Tokenizer.isUnspaced((char) c));
        sequence = Tokenizer.of(plain);
        code = new CodeMentions(plain, isSymbol, STOP_WORDS);
        paths = PathMention.in(text, index);
        List<String> telling = isSymbol || STOP_WORDS.containsAll(sequence)
                ? sequence
                : sequence.stream().filter(word -> !STOP_WORDS.contains(word)).toList();
        addWords(telling, index);
        int wordCount = byStem.size();
        double all = byStem.values().stream().mapToDouble(Term::share).sum();
        code.compounds().forEach(parts -> addJoined(Term.Kind.IDENTIFIER, parts, index));
        for (int at = 1; at < Math.min(telling.size(), 2 * MAX_WORDS); at++) {
            addJoined(Term.Kind.JOINED, telling.subList(at - 1, at + 1), index);
        }
        terms = byStem.values().stream().map(term -> term.asShareOf(all)).toList();
        words = terms.subList(0, wordCount);
        for (int place = 0; place < Math.min(wordCount, WORDS_WITH_SYNONYMS); place++) {
            addRelated(place, index, synonyms);
        }
    }

    public static boolean isStopWord(String word) {
        return STOP_WORDS.contains(word);
    }

    /** Returns the logarithm of its number of words. */
    public double length() {
        return Math.log1p(words.size());
    }

    /** Returns the weight of a stem, or 0 if the query does not have it. */
    public double weightOf(String stem) {
        Term term = byStem.get(stem);
        return term == null ? 0 : term.weight();
    }

    /** Tells whether it starts by speaking of files of a role. */
    public boolean asksFor(FileRole role) {
        Set<String> signs = switch (role) {
            case CODE -> Set.of();
            case OTHER -> OF_PROSE;
            case TEST -> OF_TESTS;
            case GENERATED -> OF_GENERATED;
        };
        return !isSymbol && words.stream().limit(2L * LEADING_WORDS).anyMatch(word -> signs.contains(word.text()));
    }

    /** Of too many words, the first ones are taken, and then the rarest that some file has, more so if they recur. */
    private void addWords(List<String> telling, Snapshot index) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        telling.forEach(word -> counts.merge(word, 1, Integer::sum));
        List<String> distinct = new ArrayList<>(counts.keySet());
        if (distinct.size() > MAX_WORDS) {
            Map<String, Double> values = new HashMap<>();
            counts.forEach((word, count) -> {
                int chunks = index.chunksWith(Field.BODY.term(Tokenizer.stem(word)));
                values.put(word, chunks == 0 ? 0 : Math.log1p(count) * Bm25.rarity(chunks, index.chunkCount()));
            });
            distinct.subList(MAX_WORDS / 2, distinct.size())
                    .sort(Comparator.comparingDouble(word -> -values.getOrDefault(word, 0.0)));
        }
        for (String word : distinct.subList(0, Math.min(distinct.size(), MAX_WORDS))) {
            int place = byStem.size();
            double weight = !Tokenizer.isUnspaced(word.charAt(0))
                    ? 1 / (1 + DECAY * place)
                    : word.length() == 1 ? LONE_CHARACTER : 1;
            byStem.computeIfAbsent(
                    Tokenizer.stem(word),
                    stem -> Term.of(Term.Kind.WORD, word, stem, weight, place < LEADING_WORDS, index));
        }
    }

    /** Code has several words as one identifier, or as one word. */
    private void addJoined(Term.Kind kind, List<String> parts, Snapshot index) {
        for (String stem : List.of(Tokenizer.joined(parts), Tokenizer.stem(String.join("", parts)))) {
            if (byStem.size() < MAX_TERMS
                    && index.bytesOf(Field.BODY.term(stem)) + index.bytesOf(Field.NAME.term(stem)) > 0) {
                byStem.computeIfAbsent(stem, fresh -> Term.of(kind, stem, stem, 1, false, index));
            }
        }
    }

    private void addRelated(int place, Snapshot index, Synonyms synonyms) {
        synonyms.related(words.get(place).text()).forEach((stem, similarity) -> {
            int id = Field.BODY.term(stem);
            long length = index.bytesOf(id);
            if (length > 0 && length <= MAX_RELATED_POSTINGS_LENGTH) {
                related.add(new Term.Related(place, id, similarity));
            }
        });
    }

    private static Set<String> setOf(String words) {
        return Set.of(words.split(" ", -1));
    }
}
