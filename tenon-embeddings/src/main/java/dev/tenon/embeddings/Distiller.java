package dev.tenon.embeddings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import ai.onnxruntime.OrtException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes the table: a checksum of its vectors, their length, the size of the word list, that list with a word on each
 * line, and for each word a vector of signed bytes whose length is {@link #UNIT}.
 *
 * <p>The words are those of {@code code-words.txt}, and then the model's other words. That file has the words that
 * occur in at least three of fifteen bodies of open source code, the commonest first. It supplies words such as
 * "middleware" that the model only knows in pieces, and its order tells how much a word says.
 */
public final class Distiller {
    private static final int DIMENSIONS = 256;
    private static final int UNIT = 400;

    private Distiller() {}

    /** Takes the folder of this module's sources, a file that keeps the table between builds, and the place for a copy. */
    public static void main(String[] args) throws IOException, OrtException {
        Path kept = Path.of(args[1]);
        if (!Files.exists(kept) || hasNewerFile(Path.of(args[0]), kept.toFile().lastModified())) {
            Path whole = Files.write(Path.of(args[1] + ".new"), table());
            Files.move(whole, kept, StandardCopyOption.REPLACE_EXISTING);
        }
        Files.copy(kept, Path.of(args[2]), StandardCopyOption.REPLACE_EXISTING);
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream stream = requireNonNull(Distiller.class.getResourceAsStream(name), name)) {
            return stream.readAllBytes();
        }
    }

    private static boolean hasNewerFile(Path folder, long time) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.anyMatch(file -> file.toFile().lastModified() > time);
        }
    }

    private static byte[] table() throws IOException, OrtException {
        MiniLm model = new MiniLm();
        List<String> words = Stream.concat(
                        new String(resource("code-words.txt"), UTF_8).lines(), model.words().stream())
                .distinct()
                .toList();
        ByteBuffer vectors = ByteBuffer.allocate(words.size() * DIMENSIONS);
        Arrays.stream(Projection.reduce(model.embed(words), DIMENSIONS))
                .flatMapToDouble(Arrays::stream)
                .forEach(x -> vectors.put((byte) Math.max(-127, Math.min(127, Math.round(x * UNIT)))));
        byte[] list = String.join("\n", words).getBytes(UTF_8);
        return ByteBuffer.allocate(3 * Integer.BYTES + list.length + vectors.capacity())
                .putInt(Arrays.hashCode(vectors.array()))
                .putInt(DIMENSIONS)
                .putInt(list.length)
                .put(list)
                .put(vectors.array())
                .array();
    }
}
