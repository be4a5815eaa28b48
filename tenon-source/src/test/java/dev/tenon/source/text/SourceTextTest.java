package dev.tenon.source.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTextTest {
    private static final String RUSSIAN =
            "// Проверяем, что файл существует, и читаем его целиком в память.\nint size = 0;\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true"
    })
    void savesNewTextAsTheFileWasSaved(String encoding, boolean marked) throws Exception {
        String mark = marked ? "\uFEFF" : "";
        SourceText source =
                SourceText.decode((mark + "naïve\r\ntext\n").getBytes(encoding)).orElseThrow();

        assertThat(source.text()).isEqualTo("naïve\r\ntext\n");
        assertThat(source.encode("森\n")).isEqualTo((mark + "森\n").getBytes(encoding));
    }

    @Test
    void recognisesLegacyCodePages() throws Exception {
        assertThat(text("café – 5 €\n".getBytes("windows-1252"))).isEqualTo("café – 5 €\n");
        assertThat(text(RUSSIAN.getBytes("windows-1251"))).isEqualTo(RUSSIAN);
        assertThat(text("# coding: koi8-r\nя = 1\n".getBytes("KOI8-R"))).contains("я = 1");
    }

    @Test
    void namesTheCharacterThatAnEncodingCannotHold() {
        SourceText source =
                SourceText.decode(new byte[] {'5', (byte) 0xB5, 'm'}).orElseThrow();

        assertThatThrownBy(() -> source.encode("☃"))
                .hasMessageContaining("windows-1252")
                .hasMessageContaining("U+2603");
        assertThatThrownBy(() -> SourceText.empty().encode("a\uD83Eb")).hasMessageContaining("U+D83E");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8", "UTF-16BE", "UTF-32LE"})
    void aMarkInTheNewTextDoesNotDoubleTheFiles(String encoding) throws Exception {
        SourceText source = SourceText.decode("\uFEFFa\n".getBytes(encoding)).orElseThrow();
        assertThat(source.encode("\uFEFFb\n")).isEqualTo("\uFEFFb\n".getBytes(encoding));
    }

    @ParameterizedTest
    @CsvSource({
        "# -*- coding: latin-1 -*-,ISO-8859-1",
        "<?xml version=\"1.0\" encoding=\"windows-1252\"?>,windows-1252",
        "<!DOCTYPE html><meta charset=iso-8859-1>,ISO-8859-1",
        "text = open(name).read(encoding=\"latin-1\"),UTF-8",
        "# coding: nonsense,UTF-8"
    })
    void anAsciiFileHasTheEncodingThatItDeclares(String top, String encoding) throws Exception {
        SourceText source = SourceText.decode((top + "\n").getBytes(US_ASCII)).orElseThrow();
        assertThat(source.encode("é")).isEqualTo("é".getBytes(encoding));
    }

    @Test
    void utf8WithAStrayByteStaysUtf8AndKeepsTheByte() throws Exception {
        SourceText source = SourceText.decode(new byte[] {(byte) 0xC3, (byte) 0xB6, (byte) 0xFF})
                .orElseThrow();

        assertThat(source.text()).startsWith("ö");
        assertThat(source.encode(source.text() + "é")).containsExactly(0xC3, 0xB6, 0xFF, 0xC3, 0xA9);
    }

    @Test
    void binaryDataIsNoText() {
        assertThat(SourceText.decode(new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0, 0, 13, 1, 2}))
                .isEmpty();
    }

    @Property(seed = "1", tries = 2000)
    void whateverDecodesIsSavedAsTheSameBytes(@ForAll("files") byte[] bytes) throws Exception {
        Optional<SourceText> source = SourceText.decode(bytes);
        if (source.isPresent()) {
            assertThat(source.get().encode(source.get().text())).isEqualTo(bytes);
        }
    }

    @Provide
    Arbitrary<byte[]> files() {
        return Arbitraries.of('a', '\n', 0, 0xFF, 0xFE, 0xEF, 0xBB, 0xBF, 0xC3, 0xA9, 0x81, 0xD8)
                .map(value -> value instanceof Character c ? (byte) c.charValue() : ((Integer) value).byteValue())
                .array(byte[].class)
                .ofMaxSize(40);
    }

    private static String text(byte[] bytes) {
        return SourceText.decode(bytes).orElseThrow().text();
    }
}
