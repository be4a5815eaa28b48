package dev.tenon.tools.internal.read;

import static java.util.Objects.requireNonNull;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** The text of some pages of a PDF. */
final class PdfPages extends PDFTextStripper {
    private static final int MAX_MEGABYTES = 50;
    private static final int MAX_SECONDS = 20;
    private static final int MAX_GLYPHS_ON_A_PAGE = 50_000;

    private int glyphs;

    static ToolResult.Success read(Workspace.Location location, int first, int count, int maxCharacters)
            throws ToolException, IOException, InterruptedException {
        if (Files.size(location.file()) > (long) MAX_MEGABYTES << 20) {
            throw new ToolException(
                    ErrorCode.TOO_LARGE,
                    location.path() + " is larger than " + MAX_MEGABYTES + " MB, the limit for a PDF.");
        }
        FutureTask<ToolResult.Success> reading =
                new FutureTask<>(() -> new PdfPages().pages(location, first, count, maxCharacters));
        Threads.startDaemon("tenon-pdf", reading);
        try {
            return reading.get(MAX_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw new ToolException(
                    ErrorCode.TOO_LARGE,
                    location.path() + " took more than " + MAX_SECONDS + " s to read. Read fewer pages, with limit.");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof ToolException refusal
                    ? refusal
                    : e.getCause() instanceof OutOfMemoryError
                            ? new ToolException(
                                    ErrorCode.TOO_LARGE, location.path() + " unpacks to more than fits in memory.")
                            : new ToolException(
                                    ErrorCode.INVALID_ARGUMENT,
                                    location.path()
                                            + (e.getCause() instanceof InvalidPasswordException
                                                    ? " needs a password."
                                                    : " is a damaged PDF."));
        } finally {
            reading.cancel(true);
        }
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        if (glyphs < MAX_GLYPHS_ON_A_PAGE) {
            super.processOperator(operator, operands);
        }
    }

    @Override
    protected void processTextPosition(TextPosition text) {
        if (glyphs++ < MAX_GLYPHS_ON_A_PAGE) {
            super.processTextPosition(text);
        }
    }

    private ToolResult.Success pages(Workspace.Location location, int first, int count, int maxCharacters)
            throws ToolException, IOException {
        FontMappers.set(new OneFont());
        setLineSeparator("\n");
        try (PDDocument pdf = Loader.loadPDF(location.file().toFile())) {
            int all = pdf.getNumberOfPages();
            if (first > all) {
                throw new ToolException(
                        ErrorCode.INVALID_ARGUMENT,
                        location.path() + " has only " + ResultText.count(all, "page", "pages")
                                + ". For a PDF, offset and limit count pages.");
            }
            StringBuilder text = new StringBuilder();
            int next = first;
            for (; next <= all && next - first < count; next++) {
                String page = "[Page " + next + "]\n" + ResultText.shortened(textOf(pdf, next), maxCharacters) + "\n";
                if (next > first && text.length() + page.length() > maxCharacters) {
                    break;
                }
                text.append(page);
            }
            String rest = next > all
                    ? ""
                    : ResultText.count(all - next + 1, "more page", "more pages") + "; go on with offset=" + next + ".";
            return new ToolResult.Success(
                    "Read pages %d-%d of %d in %s. %s"
                            .formatted(first, next - 1, all, location.path(), rest)
                            .strip(),
                    (text + (rest.isEmpty() ? "" : "[" + rest + "]")).strip(),
                    new ToolData.FilePage(text.toString(), first, next - 1, all, List.of()),
                    !rest.isEmpty());
        }
    }

    private String textOf(PDDocument pdf, int page) throws IOException {
        glyphs = 0;
        setStartPage(page);
        setEndPage(page);
        String text = getText(pdf).strip();
        return text.isEmpty() ? "(No text; it may be a scan.)" : text + (glyphs < MAX_GLYPHS_ON_A_PAGE ? "" : "…");
    }

    /** Text needs no fonts, and the library's own search for them takes seconds and writes into the user's home folder. */
    private static final class OneFont implements FontMapper {
        private final TrueTypeFont font;

        OneFont() throws IOException {
            try (InputStream stream = requireNonNull(FontMapper.class.getResourceAsStream(
                    "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"))) {
                font = new TTFParser().parse(new RandomAccessReadBuffer(stream));
            }
        }

        @Override
        public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
            return new FontMapping<>(font, true);
        }

        @Override
        public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
            return new FontMapping<>(font, true);
        }

        @Override
        public CIDFontMapping getCIDFont(String name, PDFontDescriptor descriptor, PDCIDSystemInfo system) {
            return new CIDFontMapping(null, font, true);
        }
    }
}
