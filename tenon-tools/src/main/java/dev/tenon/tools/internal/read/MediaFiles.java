package dev.tenon.tools.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.FittedPicture;
import dev.tenon.tools.result.Picture;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Reads PDFs and pictures. */
final class MediaFiles {
    private MediaFiles() {}

    /** Returns nothing for a file of another kind. */
    static Optional<ToolResult.Success> read(
            Workspace.Location location, ReadTool.Arguments arguments, int maxCharacters)
            throws ToolException, IOException, InterruptedException {
        if (!Files.isRegularFile(location.file())) {
            return Optional.empty();
        }
        byte[] start;
        try (InputStream stream = Files.newInputStream(location.file())) {
            start = stream.readNBytes(1024);
        }
        String head = new String(start, ISO_8859_1);
        if (head.contains("%PDF-")
                && (location.path().toLowerCase(Locale.ROOT).endsWith(".pdf") || head.startsWith("%PDF-"))) {
            return Optional.of(PdfPages.read(
                    location,
                    Objects.requireNonNullElse(arguments.offset(), 1),
                    Objects.requireNonNullElse(arguments.limit(), Integer.MAX_VALUE),
                    maxCharacters));
        }
        Optional<Picture> sniffed = Picture.of(start);
        // A text can start with GIF89a, too.
        if (sniffed.isEmpty() || head.matches("(?s)GIF[\\p{Print}\\s]*")) {
            return Optional.empty();
        }
        FittedPicture fitted = FittedPicture.of(location.file(), location.path());
        String notice = location.path() + " is a binary file of " + Files.size(location.file()) + " bytes ("
                + sniffed.get().mediaType() + ")." + fitted.remark();
        return Optional.of(new ToolResult.Success(
                notice, notice, new ReadTool.Pictured(notice, Optional.of(fitted.picture())), false));
    }
}
