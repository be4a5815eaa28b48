package dev.tenon.apply.internal.patch.read;

import dev.tenon.apply.internal.patch.FilePatch.Action;
import dev.tenon.apply.internal.patch.Format;
import dev.tenon.apply.internal.patch.Patch;
import dev.tenon.apply.internal.snippet.ElisionMarkers;
import dev.tenon.apply.internal.text.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits unified diffs and {@code *** Begin Patch} envelopes, which models mix, into files and hunks. */
final class DiffReader {
    private static final Pattern SECTION =
            Pattern.compile("\\*\\*\\* (Update File|Add File|Delete File|Move to): *(.+?)\\s*");
    private static final Pattern OTHER_HEADER = Pattern.compile("(?:diff -|Index: |={20,}).*");
    private static final Pattern BINARY = Pattern.compile("Binary files .* differ|GIT binary patch");
    private static final String NO_END =
            "The patch has no `*** End Patch`, so it may have been cut off. Send it whole.";

    private final List<String> lines;
    private final Format format;
    private final List<Section> sections = new ArrayList<>();
    private final List<String> flaws = new ArrayList<>();
    private HunkReader hunk;

    /** Whether the last file was started by a line that {@code ---} and {@code +++} may follow. */
    private boolean announced;

    private boolean begun;
    private boolean ended;

    private DiffReader(List<String> lines, Format format) {
        this.lines = lines;
        this.format = format;
        hunk = new HunkReader(format);
    }

    static Patch read(List<String> lines, Format format) {
        return new DiffReader(lines, format).read();
    }

    private Patch read() {
        for (int at = 0; at < lines.size(); at++) {
            String text = lines.get(at);
            if (text.startsWith("*** ") && readEnvelopeLine(text)) {
                continue;
            }
            ended &= PatchStart.at(lines, at).isEmpty();
            if (ended) {
                continue;
            }
            if (isNewFileText(text)) {
                hunk.add(text);
            } else if (isFileHeader(at)) {
                startFile(text, lines.get(++at));
            } else {
                readDiffLine(text);
            }
        }
        if (begun) {
            return Patch.flawed(NO_END);
        }
        if (!hunk.isEmpty()) {
            hunk.checkLast(section()).ifPresent(flaws::add);
        }
        endHunk();
        List<Section> files = new ArrayList<>();
        for (Section section : sections) {
            if (files.isEmpty()
                    || format == Format.ENVELOPE
                    || !files.get(files.size() - 1).absorb(section)) {
                files.add(section);
            }
        }
        return flaws.isEmpty()
                ? new Patch(files.stream().map(Section::toPatch).toList(), Optional.empty())
                : Patch.flawed(flaws.get(0));
    }

    private boolean readEnvelopeLine(String text) {
        Matcher section = SECTION.matcher(text);
        if (section.matches()) {
            endHunk();
            ended = false;
            switch (section.group(1)) {
                case "Add File" -> start(section.group(2), Action.ADD);
                case "Delete File" -> start(section.group(2), Action.DELETE);
                case "Update File" -> start(section.group(2), Action.UPDATE);
                default -> section().moveTo(section.group(2));
            }
        } else if (text.startsWith("*** Begin Patch") || text.startsWith("*** End Patch")) {
            endHunk();
            begun = text.startsWith("*** Begin Patch");
            ended = !begun;
        } else if (text.startsWith("*** End of File")) {
            hunk.endsFile();
            endHunk();
        } else {
            return false;
        }
        return true;
    }

    private void readDiffLine(String text) {
        Matcher header = HunkReader.HEADER.matcher(text);
        Matcher attribute = Section.ATTRIBUTE.matcher(text);
        if (header.matches()) {
            if (!hunk.isEmpty()) {
                endHunk();
            }
            hunk.head(header);
            announced = section().action() == Action.ADD && announced;
        } else if (text.startsWith("diff --git ")) {
            endHunk();
            start(DiffNames.ofGit(text).path(), Action.UPDATE);
        } else if (attribute.matches() && hunk.isEmpty()) {
            section().describe(attribute).ifPresent(flaws::add);
        } else if (BINARY.matcher(text).matches()) {
            flaws.add("The patch changes a binary file (" + Refusal.quote(text)
                    + "), which cannot be merged. Leave that part out, or use git apply.");
        } else if (OTHER_HEADER.matcher(text).matches() || isMarker(text)) {
            endHunk();
        } else if (!sections.isEmpty() || !hunk.isEmpty() || text.startsWith("+") || text.startsWith("-")) {
            hunk.add(text);
        }
    }

    /** After {@code *** Add File}, a line is the file's text whatever it looks like. */
    private boolean isNewFileText(String text) {
        return format == Format.ENVELOPE
                && announced
                && section().action() == Action.ADD
                && !text.startsWith("diff --git ")
                && !(hunk.isEmpty()
                        && (text.startsWith("@@")
                                || text.startsWith("--- /dev/null")
                                || Section.ATTRIBUTE.matcher(text).matches()));
    }

    private boolean isFileHeader(int at) {
        if (!PatchStart.isFileHeader(lines, at)) {
            return false;
        }
        boolean inHunk = !hunk.isEmpty() || (at > 0 && lines.get(at - 1).startsWith("@@"));
        boolean hunkFollows = at + 2 < lines.size() && lines.get(at + 2).startsWith("@@");
        return !inHunk
                || DiffNames.arePaths(lines.get(at), lines.get(at + 1))
                || (hunkFollows && !hunk.expectsMore() && format == Format.UNIFIED_DIFF);
    }

    private static boolean isMarker(String text) {
        return !text.startsWith("+")
                && !text.startsWith("-")
                && (ElisionMarkers.judge(text) == ElisionMarkers.Verdict.YES
                        || (ElisionMarkers.isBareDots(text) && !text.startsWith("  ")));
    }

    private void startFile(String minus, String plus) {
        endHunk();
        DiffNames names = DiffNames.ofHeader(minus, plus, announced ? section().path() : "");
        if (!announced || section().hasHunks() || !section().canBeNamed(names)) {
            start(names.path(), names.action());
        }
        section().name(names);
        announced = false;
    }

    private void start(String path, Action action) {
        sections.add(new Section(path, action));
        announced = true;
    }

    private Section section() {
        if (sections.isEmpty()) {
            sections.add(new Section("", Action.UPDATE));
        }
        return sections.get(sections.size() - 1);
    }

    private void endHunk() {
        if (!hunk.isEmpty()) {
            hunk.addTo(section()).ifPresent(flaws::add);
        }
        hunk = new HunkReader(format);
    }
}
