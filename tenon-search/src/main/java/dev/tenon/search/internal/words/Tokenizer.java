package dev.tenon.search.internal.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tartarus.snowball.ext.englishStemmer;

/** Splits text into identifiers, and those into words. */
public final class Tokenizer {
    /** A longer run of letters is data. */
    private static final int MAX_LENGTH = 80;

    private static final boolean[] IN_IDENTIFIER = new boolean[128];

    static {
        for (char c = 0; c < IN_IDENTIFIER.length; c++) {
            IN_IDENTIFIER[c] = c == '_' || Character.isLetterOrDigit(c);
        }
    }

    /** Stemming is slow, so recent stems are kept. Entries never change, so threads need no lock. */
    private static final @Nullable Stem[] STEMS = new Stem[1 << 15];

    private record Stem(String word, String stem) {}

    /** Is told where an identifier is, and given a hash of its spelling. */
    public interface Receiver {
        void accept(int from, int to, long hash);
    }

    private Tokenizer() {}

    /**
     * Finds the identifiers in a part of a text. In scripts that are written without spaces, each character and each
     * pair of them counts as one.
     */
    public static void scan(String text, int from, int to, Receiver receiver) {
        for (int at = from; at < to; ) {
            int start = at;
            long hash = 0;
            for (; at < to; at++) {
                char c = text.charAt(at);
                if (c < 128 ? !IN_IDENTIFIER[c] : !Character.isLetter(c) || isUnspaced(c)) {
                    break;
                }
                hash = mix(hash, c);
            }
            if (at > start) {
                if (at - start <= MAX_LENGTH) {
                    receiver.accept(start, at, hash);
                }
                continue;
            }
            char c = text.charAt(at++);
            if (c >= 128 && isUnspaced(c)) {
                receiver.accept(start, at, mix(0, c));
                if (at < to && isUnspaced(text.charAt(at))) {
                    receiver.accept(start, at + 1, mix(mix(0, c), text.charAt(at)));
                }
            }
        }
    }

    public static List<String> identifiers(String text) {
        List<String> found = new ArrayList<>();
        scan(text, 0, text.length(), (from, to, hash) -> found.add(text.substring(from, to)));
        return found;
    }

    /** Returns the words of an identifier such as {@code parseHTTPUrl} or {@code max_len2}, in lower case. */
    public static List<String> split(String identifier) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= identifier.length(); at++) {
            boolean parts = at == identifier.length() || identifier.charAt(at) == '_';
            if (parts || (at > start && startsWord(identifier, at))) {
                if (at > start) {
                    words.add(identifier.substring(start, at).toLowerCase(Locale.ROOT));
                }
                start = parts ? at + 1 : at;
            }
        }
        return words;
    }

    /** Returns the words of all identifiers in a text. */
    public static List<String> of(String text) {
        List<String> words = new ArrayList<>();
        identifiers(text).forEach(identifier -> words.addAll(split(identifier)));
        return words;
    }

    /** Returns what the forms of an English word have in common. */
    public static String stem(String word) {
        if (word.length() < 4) {
            return word;
        }
        int slot = word.hashCode() & (STEMS.length - 1);
        Stem known = STEMS[slot];
        if (known != null && known.word().equals(word)) {
            return known.stem();
        }
        englishStemmer stemmer = new englishStemmer();
        stemmer.setCurrent(word);
        stemmer.stem();
        Stem found = new Stem(word, stemmer.getCurrent());
        STEMS[slot] = found;
        return found.stem();
    }

    /** Returns the words of an identifier as one, so that {@code UrlMaps} meets {@code urlmap} and {@code url_map}. */
    public static String joined(List<String> words) {
        String whole = String.join("", words);
        return whole.length() > 3 && whole.endsWith("s") ? whole.substring(0, whole.length() - 1) : whole;
    }

    /** Tells whether a character is Chinese, Japanese or Korean. */
    public static boolean isUnspaced(char c) {
        return c >= 0x3040 && c < 0xD800 && Character.isLetter(c);
    }

    private static boolean startsWord(String identifier, int at) {
        char c = identifier.charAt(at);
        char before = identifier.charAt(at - 1);
        if (!Character.isUpperCase(c) || !Character.isUpperCase(before)) {
            return Character.isUpperCase(c) || Character.isDigit(c) != Character.isDigit(before);
        }
        // The last capital of an acronym starts the next word, unless only the s of a plural follows.
        return isLower(identifier, at + 1) && (identifier.charAt(at + 1) != 's' || isLower(identifier, at + 2));
    }

    private static boolean isLower(String text, int at) {
        return at < text.length() && Character.isLowerCase(text.charAt(at));
    }

    private static long mix(long hash, char c) {
        return Long.rotateLeft((hash + c) * 0x9E3779B97F4A7C15L, 31);
    }
}
