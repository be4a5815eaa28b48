package dev.tenon.search.internal.query;

import dev.tenon.search.internal.words.Tokenizer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a query writes as code: names, and texts in quotes. */
public final class CodeMentions {
    private static final int MAX_SYMBOLS = 16;
    private static final int MAX_QUOTED = 8;

    /** Each symbol counts less than the one before. */
    private static final double DECAY = 0.3;

    /** In {@code Cart.total}, the name in front only narrows down the last one. */
    private static final double QUALIFIER = 0.3;

    private static final Pattern NAME =
            Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+(?:(?:\\.|::|#|->)[\\p{L}_][\\p{L}\\p{N}_]*+){0,12}+");
    private static final Pattern QUOTED = Pattern.compile(
            "`([^`\n]{3,200}+)`|\"([^\"\n]{3,200}+)\"|(?<!\\w)'([^'\n]{3,200}+)'|(?<![\\w-])(--\\w[\\w-]{1,60}+)");

    /** The weights of what may be the name of a definition, alone and as in {@code Cart.total}. */
    public final Map<String, Double> symbols = new LinkedHashMap<>();

    /** Those that cannot be plain words, each with the name in front of it, if any. */
    public final Set<String> certain = new LinkedHashSet<>();

    /** What it has in quotes, and its options such as {@code --force}. */
    public final List<String> quoted;

    CodeMentions(String text, boolean isSymbol, Set<String> stopWords) {
        for (Matcher name = NAME.matcher(text); symbols.size() < MAX_SYMBOLS && name.find(); ) {
            List<String> parts = Tokenizer.identifiers(name.group());
            if (parts.isEmpty()) {
                continue;
            }
            String last = parts.get(parts.size() - 1);
            boolean isCode = isSymbol
                    || parts.size() > 1
                    || text.startsWith("(", name.end())
                    || text.startsWith("`", name.end())
                    || isCompound(last);
            double weight = 1 / (1 + DECAY * symbols.size());
            if (isCode || (Character.isUpperCase(last.charAt(0)) && !stopWords.containsAll(Tokenizer.split(last)))) {
                symbols.putIfAbsent(last, weight);
            }
            if (isCode) {
                String qualified = String.join(".", parts.subList(Math.max(0, parts.size() - 2), parts.size()));
                certain.add(qualified);
                symbols.putIfAbsent(qualified, weight);
                symbols.putIfAbsent(parts.get(Math.max(0, parts.size() - 2)), QUALIFIER * weight);
            }
        }
        quoted = QUOTED.matcher(text)
                .results()
                .map(found -> found.group(4) != null
                        ? found.group()
                        : found.group().substring(1, found.group().length() - 1).replace("()", "("))
                .filter(inner -> !inner.isBlank())
                .distinct()
                .limit(MAX_QUOTED)
                .toList();
    }

    /** Returns the words of each symbol that has several. */
    List<List<String>> compounds() {
        return symbols.keySet().stream()
                .filter(symbol -> symbol.indexOf('.') < 0)
                .map(Tokenizer::split)
                .filter(parts -> parts.size() > 1)
                .toList();
    }

    /** A number does not make a word an identifier: {@code utf8} and {@code HTTP2} are written so in prose too. */
    private static boolean isCompound(String identifier) {
        return Tokenizer.split(identifier).stream()
                        .filter(word -> !Character.isDigit(word.charAt(0)))
                        .count()
                > 1;
    }
}
