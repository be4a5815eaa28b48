package dev.tenon.search.files;

import java.util.List;
import java.util.function.Predicate;

/** Files, and maybe folders and links, in the order of their tree, and how many more the ignore rules hid. */
public record FileList(List<FileEntry> entries, int ignored) {
    /** Returns those whose path passes a test. */
    public FileList filter(Predicate<String> paths) {
        return new FileList(
                entries.stream().filter(entry -> paths.test(entry.path())).toList(), ignored);
    }

    public List<String> paths() {
        return entries.stream().map(FileEntry::path).toList();
    }
}
