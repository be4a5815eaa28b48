package dev.tenon.apply.internal.patch;

import dev.tenon.apply.internal.snippet.Markers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads unified diffs and {@code *** Begin Patch} envelopes. Counts in hunk headers are ignored: models miscount. */
final class DiffReader {
    private static final Pattern HUNK =
            Pattern.compile("@@(?: -(\\d{1,9})(,\\d+)? \\+[\\d,]+ ?@@| ?[.…]+ ?@@)? ?(.*?)(?: ?@@)?");
    private static final Pattern SECTION =
            Pattern.compile("\\*\\*\\* (Update File|Add File|Delete File|Move to): *(.+?)\\s*");
    private static final Pattern GIT_HEADER = Pattern.compile(
            "(?:diff |index [0-9a-f]+\\.\\.|Index: |={20,}|(?:new|deleted) file mode |(?:old|new) mode |similarity index |\\\\ No newline).*");
    private static final String NO_FILE = "/dev/null";

    private final List<FilePatch> files = new ArrayList<>();
    private final List<PatchHunk.Line> body = new ArrayList<>();
    private final List<String> scopes = new ArrayList<>();
    private int line = -1;
    private boolean renaming;

    private DiffReader() {}

    static Patch read(List<String> lines, boolean envelope) {
        if (envelope
                && lines.stream().anyMatch(text -> text.startsWith("*** Begin Patch"))
                && lines.stream().noneMatch(text -> text.startsWith("*** End Patch"))) {
            return Patch.flawed("The patch has no `*** End Patch`, so it may have been cut off. Send it whole.");
        }
        DiffReader reader = new DiffReader();
        for (int at = 0; at < lines.size() && !lines.get(at).startsWith("*** End Patch"); at++) {
            if (!envelope
                    && lines.get(at).startsWith("--- ")
                    && at + 1 < lines.size()
                    && lines.get(at + 1).startsWith("+++ ")) {
                reader.startFile(pathOf(lines.get(at)), pathOf(lines.get(++at)));
            } else {
                reader.read(lines.get(at));
            }
        }
        reader.endHunk(false);
        return new Patch(reader.files, Optional.empty());
    }

    private void read(String text) {
        Matcher hunk = HUNK.matcher(text);
        Matcher section = SECTION.matcher(text);
        if (hunk.matches()) {
            startHunk(hunk);
        } else if (section.matches()) {
            startSection(section.group(1), section.group(2));
        } else if (text.startsWith("rename from ") || text.startsWith("rename to ")) {
            renaming = true;
            startSection(
                    text.startsWith("rename to ") ? "Move to" : "Update File", text.replaceFirst("rename \\w+ ", ""));
        } else if (text.startsWith("*** End of File")) {
            endHunk(true);
        } else if (GIT_HEADER.matcher(text).matches() || text.startsWith("*** Begin Patch")) {
            renaming &= !text.startsWith("diff ");
        } else if (text.startsWith("+") || text.startsWith("-")) {
            body.add(new PatchHunk.Line(
                    text.startsWith("+") ? PatchHunk.Sign.ADDED : PatchHunk.Sign.REMOVED, text.substring(1)));
        } else if (Markers.judge(text) == Markers.Verdict.YES || (Markers.isBareDots(text) && !text.startsWith("  "))) {
            endHunk(false);
        } else if (!files.isEmpty()) {
            body.add(new PatchHunk.Line(PatchHunk.Sign.CONTEXT, text.startsWith(" ") ? text.substring(1) : text));
        }
    }

    private void startHunk(Matcher header) {
        if (!body.isEmpty()) {
            endHunk(false);
        }
        if (files.isEmpty()) {
            files.add(new FilePatch("", FilePatch.Action.UPDATE));
        }
        if (header.group(1) != null) {
            // A hunk without old lines names the line after which it goes.
            line = Integer.parseInt(header.group(1)) - (",0".equals(header.group(2)) ? 0 : 1);
        }
        if (!header.group(3).isBlank()) {
            scopes.add(header.group(3).strip());
        }
    }

    private void startSection(String kind, String path) {
        endHunk(false);
        switch (kind) {
            case "Add File" -> files.add(new FilePatch(path, FilePatch.Action.ADD));
            case "Delete File" -> files.add(new FilePatch(path, FilePatch.Action.DELETE));
            case "Update File" -> files.add(new FilePatch(path, FilePatch.Action.UPDATE));
            default -> {
                if (!files.isEmpty()) {
                    files.get(files.size() - 1).moveTo(path);
                }
            }
        }
    }

    private void startFile(String before, String after) {
        endHunk(false);
        String path = after.equals(NO_FILE) ? before : after;
        boolean same = !files.isEmpty()
                && (renaming || files.get(files.size() - 1).path().equals(path));
        if (!same) {
            files.add(new FilePatch(
                    path,
                    before.equals(NO_FILE)
                            ? FilePatch.Action.ADD
                            : after.equals(NO_FILE) ? FilePatch.Action.DELETE : FilePatch.Action.UPDATE));
        }
    }

    private void endHunk(boolean atEnd) {
        while (!body.isEmpty() && body.get(body.size() - 1).equals(new PatchHunk.Line(PatchHunk.Sign.CONTEXT, ""))) {
            body.remove(body.size() - 1);
        }
        if (!files.isEmpty() && body.stream().anyMatch(row -> row.sign() != PatchHunk.Sign.CONTEXT)) {
            files.get(files.size() - 1).hunks().add(new PatchHunk(List.copyOf(body), line, List.copyOf(scopes), atEnd));
        }
        body.clear();
        scopes.clear();
        line = -1;
    }

    private static String pathOf(String header) {
        return header.substring(4).replaceFirst("\t.*", "").strip().replaceFirst("^[ab]/", "");
    }
}
