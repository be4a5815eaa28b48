package dev.tenon.search.internal.rank;

import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.words.Tokenizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A question or a symbol, taken apart. */
final class Query {
    private static final Set<String> FILLERS =
            Set.of(("a an the of to in on for and or is are be how does do what where which"
                            + " when with by from as at it its this that into can using use used via between so some something we our i")
                    .split(" ", -1));
    private static final Set<String> OF_TESTS =
            setOf("test tests tested spec specs fixture fixtures benchmark benchmarks example examples");
    private static final Set<String> OF_PROSE =
            setOf("docs documentation documented readme guide changelog ci workflow dockerfile makefile stylesheet");
    private static final Set<String> OF_GENERATED = setOf("generated vendored lockfile");

    private static final int MAX_WORDS = 32;

    /** A question starts with its subject, so each word counts a little less than the one before. */
    private static final double FADING = 0.06;

    private static final double FADING_OF_SYMBOLS = 0.3;

    /** In {@code Cart.total}, the name in front only narrows down the last one. */
    private static final double QUALIFIER = 0.3;

    /** One Chinese character says less than the pairs that it is in. */
    private static final double LONE_CHARACTER = 0.3;

    /** Whether it is just a name. */
    final boolean isSymbol;

    /** Its words without fillers, one for each stem. */
    final List<Word> words = new ArrayList<>();

    /** The weights of those stems, and of its identifiers and pairs of words as one. */
    final Map<String, Double> terms = new LinkedHashMap<>();

    /** The weights of what looks like a name in code. */
    final Map<String, Double> symbols = new LinkedHashMap<>();

    record Word(String text, String stem, double weight) {}

    Query(String text) {
        List<String> identifiers = Tokenizer.identifiers(text);
        isSymbol = text.strip().chars().noneMatch(c -> c == ' ' || Tokenizer.isUnspaced((char) c));
        List<String> all = Tokenizer.of(text);
        List<String> telling = isSymbol || FILLERS.containsAll(all)
                ? all
                : all.stream().filter(word -> !FILLERS.contains(word)).toList();
        telling = telling.subList(0, Math.min(telling.size(), MAX_WORDS));
        for (int at = 0; at < telling.size(); at++) {
            addWord(telling.get(at), at);
        }
        for (int at = 1; at < telling.size(); at++) {
            addJoined(telling.subList(at - 1, at + 1));
        }
        identifiers.stream().limit(MAX_WORDS).forEach(identifier -> addIdentifier(identifier, identifiers));
        if (isSymbol && identifiers.size() > 1) {
            symbols.put(String.join(".", identifiers.subList(identifiers.size() - 2, identifiers.size())), 1.0);
        }
    }

    /** Tells whether it speaks of files of a role. */
    boolean asksFor(FileRole role) {
        Set<String> signs = switch (role) {
            case CODE -> Set.of();
            case OTHER -> OF_PROSE;
            case TEST -> OF_TESTS;
            case GENERATED -> OF_GENERATED;
        };
        return !isSymbol && words.stream().anyMatch(word -> signs.contains(word.text()));
    }

    private void addWord(String word, int place) {
        boolean unspaced = Tokenizer.isUnspaced(word.charAt(0));
        double weight = unspaced ? (word.length() == 1 ? LONE_CHARACTER : 1) : 1 / (1 + FADING * place);
        String stem = Tokenizer.stem(word);
        if (words.stream().noneMatch(known -> known.stem().equals(stem))) {
            words.add(new Word(word, stem, weight));
            terms.put(stem, weight);
        }
    }

    private void addIdentifier(String identifier, List<String> all) {
        List<String> parts = Tokenizer.split(identifier);
        if (parts.size() > 1) {
            addJoined(parts);
        }
        if (isSymbol) {
            symbols.put(identifier, identifier.equals(all.get(all.size() - 1)) ? 1 : QUALIFIER);
        } else if (parts.size() > 1 || (Character.isUpperCase(identifier.charAt(0)) && !FILLERS.containsAll(parts))) {
            symbols.putIfAbsent(identifier, 1 / (1 + FADING_OF_SYMBOLS * symbols.size()));
        }
    }

    /** Code has several words as one identifier, or as one word. */
    private void addJoined(List<String> parts) {
        terms.putIfAbsent(Tokenizer.joined(parts), 1.0);
        terms.putIfAbsent(Tokenizer.stem(String.join("", parts)), 1.0);
    }

    private static Set<String> setOf(String words) {
        return Set.of(words.split(" ", -1));
    }
}
