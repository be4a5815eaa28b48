package dev.tenon.apply.internal.patch.read;

import dev.tenon.apply.internal.patch.FilePatch;
import dev.tenon.apply.internal.patch.FilePatch.Action;
import dev.tenon.apply.internal.patch.Format;
import dev.tenon.apply.internal.patch.PatchHunk;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One file's part of a patch while it is being read. */
final class Section {
    /** What git says of a file between {@code diff --git} and the hunks. */
    static final Pattern ATTRIBUTE = Pattern.compile(
            "((?:new file|deleted file|old|new) mode(?= \\d)|(?:rename|copy) (?:from|to)|(?:dis)?similarity index|index(?= [0-9a-f]+\\.\\.)) (.+)");

    private static final String EMPTY_BLOB = "e69de29";
    private static final Pattern LINK_OR_SUBMODULE = Pattern.compile("(?:.* )?1[26]0000");

    private final List<PatchHunk> hunks = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private String path;
    private String newPath;
    private String oldName;
    private Action action;
    private String versions = "";
    private String mode = "";
    private boolean crlf;

    Section(String path, Action action) {
        this.path = path;
        this.action = action;
        newPath = path;
        oldName = path;
    }

    String path() {
        return path;
    }

    Action action() {
        return action;
    }

    boolean hasHunks() {
        return !hunks.isEmpty();
    }

    void add(PatchHunk hunk) {
        hunks.add(hunk);
    }

    void note(String note) {
        notes.add(note);
    }

    void moveTo(String target) {
        newPath = target;
    }

    void useCrlf() {
        crlf = true;
    }

    /** Tells whether a header is this section's own, and not the next file's after a section without hunks. */
    boolean canBeNamed(DiffNames names) {
        boolean completeAlready = action != Action.UPDATE || !path.equals(newPath) || !mode.isEmpty();
        return !completeAlready || names.path().endsWith(newPath) || newPath.endsWith(names.path());
    }

    /** Takes the names of the {@code ---} and {@code +++} lines, unless a rename or a copy has given them. */
    void name(DiffNames names) {
        if (path.equals(newPath)) {
            action = names.action() == Action.UPDATE ? action : names.action();
            path = names.path();
            newPath = path;
            oldName = action == Action.ADD ? path : names.before();
        }
    }

    /** Takes a match of {@link #ATTRIBUTE}, and returns what makes it unusable, if anything. */
    Optional<String> describe(Matcher attribute) {
        String kind = attribute.group(1);
        String value = attribute.group(2).strip();
        switch (kind) {
            case "rename from", "copy from" -> {
                path = DiffNames.unquote(value);
                oldName = path;
                action = kind.startsWith("copy") ? Action.COPY : Action.UPDATE;
                return Optional.empty();
            }
            case "rename to", "copy to" -> {
                newPath = DiffNames.unquote(value);
                return Optional.empty();
            }
            case "deleted file mode" -> {
                action = Action.DELETE;
                return Optional.empty();
            }
            case "new file mode" -> {
                action = Action.ADD;
                mode = value.equals("100644") ? "" : value;
            }
            case "new mode" -> mode = value;
            case "index" -> versions = value;
            default -> {}
        }
        return LINK_OR_SUBMODULE.matcher(value).matches()
                ? Optional.of("The patch makes or changes a symbolic link or a submodule at " + path
                        + ", which only a command can do. Leave that part out, or use git apply.")
                : Optional.empty();
    }

    /** Takes over the hunks of a section that only repeats this one's header, and tells whether it did. */
    boolean absorb(Section next) {
        boolean repeats = path.equals(next.path)
                && action == Action.UPDATE
                && next.action == Action.UPDATE
                && path.equals(newPath)
                && path.equals(next.newPath)
                && next.mode.isEmpty()
                && (next.versions.isEmpty() || next.versions.equals(versions));
        if (repeats) {
            hunks.addAll(next.hunks);
            notes.addAll(next.notes);
        }
        return repeats;
    }

    FilePatch toPatch() {
        List<String> said = new ArrayList<>(notes);
        if (!mode.isEmpty()) {
            said.add("The mode " + mode + " of " + newPath + " was not set; use chmod for that.");
        } else if (action == Action.UPDATE
                && path.equals(newPath)
                && hunks.stream().noneMatch(PatchHunk::changes)) {
            said.add("The patch has no changed lines for " + path + ".");
        }
        // Git shows no hunk for an empty file, and a deletion without hunks would take any file.
        List<PatchHunk> shown = action == Action.DELETE && hunks.isEmpty() && versions.startsWith(EMPTY_BLOB)
                ? List.of(new PatchHunk(List.of(), Format.UNIFIED_DIFF, 0, List.of(), PatchHunk.End.UNSAID))
                : List.copyOf(hunks);
        return new FilePatch(path, newPath, oldName, action, shown, crlf, List.copyOf(said));
    }
}
