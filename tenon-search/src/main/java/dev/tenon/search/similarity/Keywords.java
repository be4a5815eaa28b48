package dev.tenon.search.similarity;

import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.query.Query;
import dev.tenon.search.internal.words.Tokenizer;
import dev.tenon.search.internal.words.WordEmbeddings;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What to look for where there is no index, and only grep. */
public final class Keywords {
    private static final int MIN_LENGTH = 3;

    private Keywords() {}

    /** Returns a query's identifiers of several words, and then the starts that the forms of its words share, the rarest first. */
    public static List<String> of(String query) {
        WordEmbeddings table = WordEmbeddings.shared();
        Stream<String> words = Tokenizer.of(query).stream()
                .distinct()
                .filter(word -> !Query.isStopWord(word)
                        && (word.length() >= MIN_LENGTH || Tokenizer.isUnspaced(word.charAt(0))))
                .sorted(Comparator.comparingInt(word -> table.row(word) < 0 ? Integer.MIN_VALUE : -table.row(word)))
                .map(word -> {
                    int end = Arrays.mismatch(
                            word.toCharArray(), Tokenizer.stem(word).toCharArray());
                    return end < MIN_LENGTH ? word : word.substring(0, end);
                });
        return Stream.concat(
                        Tokenizer.identifiers(query).stream()
                                .filter(name -> Tokenizer.split(name).size() > 1),
                        words)
                .distinct()
                .toList();
    }

    /** Tells from its path whether a file is code, and neither a test nor generated. */
    public static boolean isMainCode(String path) {
        Language language = Language.of(path);
        return FileRole.of(path, Lines.of(""), !language.isProse() && language.blocks() != Language.Blocks.DATA)
                == FileRole.CODE;
    }
}
