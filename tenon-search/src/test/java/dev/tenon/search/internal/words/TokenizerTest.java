package dev.tenon.search.internal.words;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenizerTest {
    @ParameterizedTest
    @CsvSource({
        "parseHTTPUrl,parse http url",
        "__max_len2,max len 2",
        "allURLs,all urls",
        "größeÄndern,größe ändern",
        "a总价,a 总 总价 价"
    })
    void splitsIdentifiersIntoWords(String text, String words) {
        assertThat(String.join(" ", Tokenizer.of(text))).isEqualTo(words);
    }
}
