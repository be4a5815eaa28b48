package dev.tenon.examples;

import dev.tenon.search.CodeSearch;
import dev.tenon.search.Hit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Finds the code that answers a question. This needs only {@code tenon-search}. */
public final class SearchAFolder {
    private SearchAFolder() {}

    /** Takes the folder, another for the index, and the question. */
    public static void main(String[] args) throws IOException, InterruptedException {
        try (CodeSearch search = new CodeSearch(Path.of(args[0]), Path.of(args[1]))) {
            for (Hit hit : search.search(args[2], List.of(), 3)) {
                System.out.println(hit.path() + ":" + hit.start());
            }
        }
    }
}
