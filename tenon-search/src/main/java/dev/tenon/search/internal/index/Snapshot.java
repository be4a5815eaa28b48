package dev.tenon.search.internal.index;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.internal.index.content.FileNames;
import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.words.WordEmbeddings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The index of a list of files, which are known by their places in that list. It never changes. */
public final class Snapshot {
    private static final int MAX_REMEMBERED = 20_000;

    private final List<FileEntry> files;
    private final List<Segment> segments;

    /** For each member of each segment, the file that it is, or -1. */
    private final int[][] numbers;

    private final int[] segmentOf;
    private final int[] memberOf;
    private final int[] words;
    private final FileRole[] roles;
    private final Set<String> foldersWithFiles = new HashSet<>();
    /** A query goes through the postings of a term several times. */
    private final Map<Integer, int[]> places = new ConcurrentHashMap<>();

    private final Map<Integer, Frequency> frequencies = new ConcurrentHashMap<>();
    private final Map<FileRole, float[]> byRole = new ConcurrentHashMap<>();
    private final Map<String, List<Integer>> byName = new HashMap<>();
    private int chunkCount;
    private long wordCount;

    private record Frequency(int files, int chunks) {}

    /** Finds each file in the first segment that has it as it is now. */
    Snapshot(List<FileEntry> files, List<Segment> segments) {
        this.files = files;
        this.segments = segments;
        numbers = new int[segments.size()][];
        segmentOf = new int[files.size()];
        memberOf = new int[files.size()];
        words = new int[files.size()];
        roles = new FileRole[files.size()];
        Arrays.fill(segmentOf, -1);
        Map<String, Integer> byPath = new HashMap<>(2 * files.size());
        for (int file = 0; file < files.size(); file++) {
            byPath.put(files.get(file).path(), file);
        }
        for (int segment = 0; segment < numbers.length; segment++) {
            numbers[segment] = new int[segments.get(segment).members.size()];
            for (int member = 0; member < numbers[segment].length; member++) {
                numbers[segment][member] = claim(segment, member, byPath);
            }
        }
    }

    public List<FileEntry> files() {
        return files;
    }

    public Postings postings(int term) {
        return new Postings(segments, numbers, placesOf(term));
    }

    public int filesWith(int term) {
        return frequencyOf(term).files();
    }

    public int chunksWith(int term) {
        return frequencyOf(term).chunks();
    }

    /** Returns the files that have a name, in any folder. */
    public synchronized List<Integer> filesNamed(String name) {
        if (byName.isEmpty()) {
            for (int file = 0; file < files.size(); file++) {
                String path = files.get(file).path();
                if (segmentOf[file] >= 0) {
                    byName.computeIfAbsent(path.substring(path.lastIndexOf('/') + 1), fresh -> new ArrayList<>(1))
                            .add(file);
                }
            }
        }
        return byName.getOrDefault(name, List.of());
    }

    /** Returns the size of a term's postings, which is what going through them costs. */
    public long bytesOf(int term) {
        int[] found = placesOf(term);
        long bytes = 0;
        for (int segment = 0; segment < found.length; segment++) {
            int[] starts = segments.get(segment).starts;
            bytes += found[segment] < 0 ? 0 : starts[found[segment] + 1] - starts[found[segment]];
        }
        return bytes;
    }

    public int chunkCount() {
        return chunkCount;
    }

    public long wordCount() {
        return wordCount;
    }

    public int words(int file) {
        return words[file];
    }

    public FileRole role(int file) {
        return roles[file];
    }

    /** Returns 1 for each file that has a role, and 0 for the others. */
    public float[] filesOf(FileRole role) {
        return byRole.computeIfAbsent(role, fresh -> {
            float[] flags = new float[roles.length];
            IntStream.range(0, flags.length).filter(file -> roles[file] == role).forEach(file -> flags[file] = 1);
            return flags;
        });
    }

    public int chunks(int file) {
        return member(file).chunks();
    }

    public int wordsIn(int file, int chunk) {
        return segments.get(segmentOf[file]).wordsIn(member(file).firstChunk() + chunk);
    }

    public Segment.Span span(int file, int chunk) {
        return segments.get(segmentOf[file]).span(member(file).firstChunk() + chunk);
    }

    /** Returns how similar a file's embedding is to a vector. */
    public double cosine(int file, byte[] vector) {
        return WordEmbeddings.cosine(vector, segments.get(segmentOf[file]).vectors, memberOf[file]);
    }

    public byte[] embedding(int file) {
        int length = WordEmbeddings.shared().dimensions();
        return Arrays.copyOfRange(
                segments.get(segmentOf[file]).vectors, memberOf[file] * length, (memberOf[file] + 1) * length);
    }

    /** Returns how many of the folders above a file have code of their own, so that {@code src/main/java} adds nothing. */
    public int depth(int file) {
        int depth = 0;
        for (String folder = FileNames.folderOf(files.get(file).path()); !folder.isEmpty(); ) {
            folder = FileNames.folderOf(folder);
            depth += foldersWithFiles.contains(folder) ? 1 : 0;
        }
        return depth;
    }

    /** Returns the files that no segment has, among those that are to be indexed. */
    List<FileEntry> missing() {
        return IntStream.range(0, files.size())
                .filter(file -> segmentOf[file] < 0)
                .mapToObj(files::get)
                .filter(file -> !file.exceeds(Index.MAX_FILE_SIZE))
                .toList();
    }

    /** Returns the files that are looked up in a segment. */
    List<FileEntry> filesOf(int segment) {
        return Arrays.stream(numbers[segment])
                .filter(file -> file >= 0)
                .mapToObj(files::get)
                .toList();
    }

    private Frequency frequencyOf(int term) {
        Postings having = postings(term);
        return frequencies.computeIfAbsent(term, fresh -> {
            int count = 0;
            int chunks = 0;
            for (; having.next(); count++) {
                chunks += having.chunks();
            }
            return new Frequency(count, chunks);
        });
    }

    private int[] placesOf(int term) {
        if (places.size() > MAX_REMEMBERED) {
            places.clear();
            frequencies.clear();
        }
        return places.computeIfAbsent(term, this::lookUp);
    }

    private int[] lookUp(int term) {
        int[] found = new int[segments.size()];
        for (int segment = 0; segment < found.length; segment++) {
            found[segment] = segments.get(segment).placeOf(term);
        }
        return found;
    }

    private Segment.Member member(int file) {
        return segments.get(segmentOf[file]).members.get(memberOf[file]);
    }

    private int claim(int segment, int number, Map<String, Integer> byPath) {
        Segment.Member member = segments.get(segment).members.get(number);
        Integer file = byPath.get(member.path());
        if (file == null || segmentOf[file] >= 0 || files.get(file).stamp() != member.stamp()) {
            return -1;
        }
        segmentOf[file] = segment;
        memberOf[file] = number;
        words[file] = member.words();
        roles[file] = member.role();
        chunkCount += member.chunks();
        wordCount += member.words();
        if (member.role() == FileRole.CODE) {
            foldersWithFiles.add(FileNames.folderOf(member.path()));
        }
        return file;
    }
}
