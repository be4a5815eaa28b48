package dev.tenon.search.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.tenon.base.files.Folders;
import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.words.WordEmbeddings;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * Keeps segments in a folder, a file each. A file appears whole or not at all and never changes, so several processes can
 * share the folder. The index can always be made again, so a file that cannot be read is deleted, and a segment that
 * cannot be written is just not kept.
 */
final class SegmentFiles {
    /** Raise this with any change to the layout, or to how text becomes chunks and terms. */
    private static final int VERSION = 5;

    private static final List<FileRole> ROLES = List.of(FileRole.values());
    private static final String ENDING = ".segment";
    private static final Duration ABANDONED = Duration.ofHours(1);
    private static final Duration UNUSED = Duration.ofDays(30);

    private final Path folder;

    SegmentFiles(Path folder) {
        this.folder = folder;
    }

    /** Returns a name that sorts after those of older segments. */
    static String newName() {
        return "%013d-%08x"
                        .formatted(
                                System.currentTimeMillis(),
                                ThreadLocalRandom.current().nextInt())
                + ENDING;
    }

    List<String> names() {
        return filesIn(folder.toFile())
                .map(File::getName)
                .filter(name -> name.endsWith(ENDING))
                .toList();
    }

    Optional<Segment> read(String name) {
        try {
            ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)));
            if (in.remaining() > 3 * Integer.BYTES
                    && in.getInt() == checksum(in)
                    && in.getInt() == VERSION
                    && in.getInt() == WordEmbeddings.shared().checksum()) {
                return Optional.of(decode(in));
            }
            delete(name);
            return Optional.empty();
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    void write(String name, Segment segment) {
        Path partial = folder.resolve(name + ".new");
        try {
            Folders.createPrivate(folder);
            Files.move(Files.write(partial, encode(segment)), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException cannotKeep) {
            partial.toFile().delete();
        }
    }

    void delete(String name) {
        folder.resolve(name).toFile().delete();
    }

    /** Deletes what crashed writers left here, and the indexes beside this one that have long been out of use. */
    void tidy() {
        long now = System.currentTimeMillis();
        filesIn(folder.toFile())
                .filter(file -> !file.getName().endsWith(ENDING) && file.lastModified() < now - ABANDONED.toMillis())
                .forEach(File::delete);
        folder.toFile().setLastModified(now);
        filesIn(folder.resolveSibling(".").toFile())
                .filter(other -> other.lastModified() < now - UNUSED.toMillis())
                .forEach(other -> {
                    List<File> segments = filesIn(other)
                            .filter(file -> file.getName().endsWith(ENDING))
                            .toList();
                    if (!segments.isEmpty() && segments.stream().allMatch(File::delete)) {
                        other.delete();
                    }
                });
    }

    private static Stream<File> filesIn(File folder) {
        return Stream.ofNullable(folder.listFiles()).flatMap(Arrays::stream);
    }

    private static byte[] encode(Segment segment) {
        byte[] paths = segment.members.stream()
                .map(Segment.Member::path)
                .collect(joining("\0"))
                .getBytes(UTF_8);
        List<int[]> numbers = List.of(segment.chunks, segment.terms, segment.starts);
        ByteBuffer out = ByteBuffer.allocate(9 * Integer.BYTES
                + paths.length
                + segment.members.size() * (Long.BYTES + 4 * Integer.BYTES)
                + numbers.stream()
                        .mapToInt(array -> array.length * Integer.BYTES)
                        .sum()
                + segment.vectors.length
                + segment.postings.length);
        out.putInt(0).putInt(VERSION).putInt(WordEmbeddings.shared().checksum());
        out.putInt(paths.length).put(paths);
        for (Segment.Member member : segment.members) {
            out.putLong(member.stamp()).putInt(ROLES.indexOf(member.role())).putInt(member.words());
            out.putInt(member.firstChunk()).putInt(member.chunks());
        }
        for (int[] array : numbers) {
            out.putInt(array.length).asIntBuffer().put(array);
            out.position(out.position() + array.length * Integer.BYTES);
        }
        out.putInt(segment.vectors.length).put(segment.vectors);
        out.putInt(segment.postings.length).put(segment.postings);
        return out.putInt(0, checksum(out.position(Integer.BYTES))).array();
    }

    private static Segment decode(ByteBuffer in) {
        List<Segment.Member> members = new ArrayList<>();
        for (String path : new String(bytes(in), UTF_8).split("\0", -1)) {
            members.add(new Segment.Member(
                    path, in.getLong(), ROLES.get(in.getInt()), in.getInt(), in.getInt(), in.getInt()));
        }
        int[] chunks = ints(in);
        int[] terms = ints(in);
        int[] starts = ints(in);
        return new Segment(members, chunks, bytes(in), terms, starts, bytes(in));
    }

    private static byte[] bytes(ByteBuffer in) {
        byte[] array = new byte[in.getInt()];
        in.get(array);
        return array;
    }

    private static int[] ints(ByteBuffer in) {
        int[] array = new int[in.getInt()];
        in.asIntBuffer().get(array);
        in.position(in.position() + array.length * Integer.BYTES);
        return array;
    }

    private static int checksum(ByteBuffer rest) {
        CRC32C sum = new CRC32C();
        sum.update(rest.duplicate());
        return (int) sum.getValue();
    }
}
