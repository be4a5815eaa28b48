package dev.tenon.bench.search;

import dev.tenon.bench.speed.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Times the first {@code search} in a tree, the first of the next process, and later ones. */
public final class SearchSpeed {
    private static final int WARMING = 10;

    /** Each is about something else, so that little is answered from what an earlier one left behind. */
    private static final List<String> QUERIES = List.of(
            "escape characters in a string",
            "walk a directory",
            "ring buffer overflow",
            "cancel pending work",
            "encrypt with a symmetric key",
            "Iterator",
            "print a stack trace",
            "compare two version numbers",
            "evict the oldest cache entry",
            "mount options",
            "how are threads parked and woken",
            "allocate memory aligned to a page boundary",
            "parse an IPv6 address from text",
            "readLock",
            "where is the checksum of a packet verified",
            "red black tree rebalancing after insertion",
            "convert between time zones",
            "hash_table",
            "retry when the device is busy",
            "what happens if a file name is too long",
            "random number generator seeding",
            "compress data with deflate",
            "schedule a periodic timer",
            "check user permissions before opening",
            "Semaphore",
            "flush dirty buffers to disk",
            "load a module dynamically",
            "sort an array in place",
            "handle a keyboard event",
            "close the socket on error");

    private SearchSpeed() {}

    /** Takes the tree, and an empty folder to be Tenon's home. */
    public static void main(String[] args) throws IOException {
        Path home = Path.of(args[1]);
        for (String process : List.of("first", "next")) {
            long start = System.nanoTime();
            try (Caller tenon = new Caller(Path.of(args[0]), home)) {
                search(tenon, "reference counting");
                System.out.printf("%s process: answer after %.2f s; ", process, (System.nanoTime() - start) / 1e9);
                List<Double> times = new ArrayList<>();
                for (String query : QUERIES) {
                    times.add(search(tenon, query));
                }
                List<Double> warm = times.subList(WARMING, times.size());
                System.out.printf(
                        "%d more at a median of %.1f ms; warm, median %.1f ms and slowest %.1f ms%n",
                        WARMING,
                        Statistics.median(times.subList(0, WARMING)),
                        Statistics.median(warm),
                        Collections.max(warm));
            }
        }
        try (Stream<Path> files = Files.walk(home)) {
            System.out.printf(
                    "index: %.1f MB%n",
                    files.mapToLong(file -> file.toFile().length()).sum() / 1e6);
        }
    }

    private static double search(Caller tenon, String query) throws IOException {
        return tenon.call("search", Caller.JSON.createObjectNode().put("query", query))
                .millis();
    }
}
