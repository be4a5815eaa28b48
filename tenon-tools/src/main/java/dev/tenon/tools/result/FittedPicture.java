package dev.tenon.tools.result;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * The picture in a file, scaled down if a provider would refuse it.
 *
 * @param remark a sentence that says so, after a space; else empty
 */
public record FittedPicture(Picture picture, String remark) {
    private static final int MAX_MEGABYTES = 50;
    private static final int MAX_MEGAPIXELS = 100;

    /** Anthropic takes no longer side once a request has many pictures. */
    private static final int MAX_SIDE = 2000;

    /** Of a larger picture only every other pixel or so is decoded, to bound the memory. */
    private static final double MAX_DECODED_PIXELS = 5e6;

    /** Takes the name that messages use. */
    public static FittedPicture of(Path file, String name) throws ToolException, IOException {
        long size = Files.size(file);
        if (size > (long) MAX_MEGABYTES << 20) {
            throw new ToolException(
                    ErrorCode.TOO_LARGE, name + " is larger than " + MAX_MEGABYTES + " MB, the limit for a picture.");
        }
        Optional<Picture> whole = size > Picture.MAX_SIZE ? Optional.empty() : Picture.of(Files.readAllBytes(file));
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        try (ImageInputStream stream = new FileImageInputStream(file.toFile())) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
            if (readers.hasNext()) {
                return fit(readers.next(), stream, name, whole);
            }
        } catch (IOException | RuntimeException | LinkageError cannotDecode) {
            // The provider may read what Java cannot.
        } catch (OutOfMemoryError e) {
            throw new ToolException(ErrorCode.TOO_LARGE, name + " cannot be scaled down in the memory that Tenon has.");
        }
        return new FittedPicture(
                whole.orElseThrow(
                        () -> new ToolException(
                                size > Picture.MAX_SIZE ? ErrorCode.TOO_LARGE : ErrorCode.INVALID_ARGUMENT,
                                name
                                        + " is not a PNG, JPEG or GIF picture that can be scaled down, nor one or a WebP of at most 3.75 MB.")),
                "");
    }

    private static FittedPicture fit(ImageReader reader, ImageInputStream stream, String name, Optional<Picture> whole)
            throws ToolException, IOException {
        try {
            reader.setInput(stream, true, true);
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            if ((long) width * height > MAX_MEGAPIXELS * 1_000_000L) {
                throw new ToolException(
                        ErrorCode.TOO_LARGE,
                        name + " has more than " + MAX_MEGAPIXELS + " million pixels, the limit for a picture.");
            }
            if (whole.isPresent() && Math.max(width, height) <= MAX_SIDE) {
                return new FittedPicture(whole.get(), "");
            }
            ImageReadParam sampling = reader.getDefaultReadParam();
            int step = (int) Math.ceil(Math.sqrt((double) width * height / MAX_DECODED_PIXELS));
            sampling.setSourceSubsampling(step, step, 0, 0);
            BufferedImage small = scaled(reader.read(0, sampling));
            Optional<Picture> lossless =
                    reader.getFormatName().equalsIgnoreCase("jpeg") ? Optional.empty() : encoded(small, "png");
            return new FittedPicture(
                    (lossless.isPresent() ? lossless : encoded(small, "jpeg")).orElseThrow(),
                    " It has %d×%d pixels, and is shown as a smaller copy, scaled down to %d×%d."
                            .formatted(width, height, small.getWidth(), small.getHeight()));
        } finally {
            reader.dispose();
        }
    }

    private static BufferedImage scaled(BufferedImage source) {
        double factor = Math.min(1, (double) MAX_SIDE / Math.max(source.getWidth(), source.getHeight()));
        BufferedImage small = new BufferedImage(
                (int) Math.max(1, Math.round(source.getWidth() * factor)),
                (int) Math.max(1, Math.round(source.getHeight() * factor)),
                BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D canvas = small.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        canvas.drawImage(source, 0, 0, small.getWidth(), small.getHeight(), Color.WHITE, null);
        canvas.dispose();
        return small;
    }

    /** Returns nothing if it is too large in this format. */
    private static Optional<Picture> encoded(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] some, int from, int length) {
                super.write(some, from, count > Picture.MAX_SIZE ? 0 : length);
            }
        };
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, format, stream);
        }
        return Picture.of(bytes.toByteArray());
    }
}
