package dev.tenon.tools.toolbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.Picture;
import dev.tenon.tools.result.ToolResults;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.Base64;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MediaTest extends ToolboxTestBase {
    private void putPdf(String... pages) throws IOException {
        StringBuilder pdf =
                new StringBuilder("%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n2 0 obj <</Type/Pages/Count "
                        + pages.length + "/Kids["
                        + IntStream.range(0, pages.length)
                                .mapToObj(at -> (10 + at) + " 0 R ")
                                .collect(joining()) + "]>> endobj\n");
        for (int at = 0; at < pages.length; at++) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream stream = new DeflaterOutputStream(packed)) {
                stream.write(("BT /F 12 Tf 50 700 Td (" + pages[at] + ") Tj ET").getBytes(ISO_8859_1));
            }
            pdf.append(10 + at)
                    .append(
                            " 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>/Contents ")
                    .append(20 + at)
                    .append(" 0 R>> endobj\n")
                    .append(20 + at)
                    .append(" 0 obj <</Filter/FlateDecode/Length ")
                    .append(packed.size())
                    .append(">> stream\n")
                    .append(packed.toString(ISO_8859_1))
                    .append("\nendstream endobj\n");
        }
        Files.writeString(root.resolve("a.pdf"), pdf + "trailer <</Root 1 0 R>>\n%%EOF\n", ISO_8859_1);
    }

    private void grow(String path) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(root.resolve(path).toFile(), "rw")) {
            file.setLength(51 << 20);
        }
    }

    @Test
    void aPdfIsReadByPages() throws Exception {
        putPdf("High tide", "", "Low tide");

        assertThat(succeeds("read", "path: 'a.pdf'").text())
                .isEqualTo("[Page 1]\nHigh tide\n[Page 2]\n(No text; it may be a scan.)\n[Page 3]\nLow tide");
        assertThat(succeeds("read", "path: 'a.pdf', limit: 1").text()).endsWith("[2 more pages; go on with offset=2.]");
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "read", "path: 'a.pdf', offset: 4"))
                .contains("only 3 pages");
        grow("a.pdf");
        fails(ErrorCode.TOO_LARGE, "read", "path: 'a.pdf'");
        put("a.pdf", "%PDF-1.4 and no more");
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "read", "path: 'a.pdf'")).contains("damaged");
    }

    @ParameterizedTest
    @CsvSource({"1400,1300,1400", "4000,100,2000"})
    void aLargePictureIsScaledDown(int width, int height, int shownWidth) throws Exception {
        BufferedImage noise = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        noise.setRGB(
                0, 0, width, height, new Random(1).ints((long) width * height).toArray(), 0, width);
        ImageIO.write(noise, "png", root.resolve("a.png").toFile());

        ToolResult result = succeeds("read", "path: 'a.png'");

        byte[] shown = Base64.getDecoder()
                .decode(ToolResults.picture(result).orElseThrow().data());
        assertThat(shown.length).isLessThan(Picture.MAX_SIZE);
        assertThat(ImageIO.read(new ByteArrayInputStream(shown)).getWidth()).isEqualTo(shownWidth);
        assertThat(result.text()).contains("smaller copy");
        grow("a.png");
        fails(ErrorCode.TOO_LARGE, "read", "path: 'a.png'");
    }
}
