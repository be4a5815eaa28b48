package dev.tenon.app.launch;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.model.Image;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.result.FittedPicture;
import dev.tenon.tools.result.Picture;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Reads what the user hands over in files and pipes, however it was saved. */
public final class Inputs {
    /** Many programs start others with a pipe that they neither write to nor close. */
    private static final Duration BEGIN_TIMEOUT = Duration.ofSeconds(2);

    private Inputs() {}

    /** Returns all of a text of at most so many MB; {@code what} names it in messages. */
    public static String text(InputStream stream, String what, int megabytes) throws IOException {
        byte[] bytes = stream.readNBytes((megabytes << 20) + 1);
        if (bytes.length > megabytes << 20) {
            throw new IOException(what + " is too large; the limit is " + megabytes + " MB.");
        }
        return SourceText.decode(bytes)
                .orElseThrow(() -> new IOException(what + " is binary data, not text."))
                .text();
    }

    /** Returns a stream once it has given a byte or ended; nothing if it stays silent. */
    public static Optional<InputStream> ifItBegins(InputStream stream) throws IOException, InterruptedException {
        PushbackInputStream whole = new PushbackInputStream(stream);
        FutureTask<Integer> first = new FutureTask<>(whole::read);
        Threads.startDaemon("tenon-input", first);
        try {
            int read = first.get(BEGIN_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            if (read >= 0) {
                whole.unread(read);
            }
            return Optional.of(whole);
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException closed) {
            return Optional.of(InputStream.nullInputStream());
        }
    }

    /** Opens a file that the user has named. */
    public static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder; name a file.");
        }
        return Files.newInputStream(file);
    }

    /** Returns a picture, scaled down if it is large. */
    public static Image image(Path file) throws IOException {
        try (InputStream stream = open(file)) {
            Picture picture = Files.isRegularFile(file)
                    ? FittedPicture.of(file, file.toString()).picture()
                    : Picture.of(stream.readNBytes(Picture.MAX_SIZE + 1))
                            .orElseThrow(() -> new IOException(
                                    file + " is not a PNG, JPEG, GIF or WebP picture of at most 3.75 MB."));
            return new Image(picture.mediaType(), picture.data());
        } catch (ToolException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Returns what follows a message that has a file attached. */
    public static String attached(String name, String text) {
        return "\n\n<attached path=\"" + name + "\">\n" + text + "\n</attached>";
    }
}
