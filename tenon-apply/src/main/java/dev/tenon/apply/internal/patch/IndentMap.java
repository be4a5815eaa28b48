package dev.tenon.apply.internal.patch;

import dev.tenon.source.text.Indent;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Indents new lines as the file does, having seen how the edit's old lines were indented there. */
public final class IndentMap {
    private final NavigableMap<Integer, String> inFile = new TreeMap<>();
    private final boolean tabs;
    private boolean differs;

    public IndentMap(boolean tabs) {
        this.tabs = tabs;
    }

    /** Takes note of a line as the edit has it and as the file has it. */
    public void learn(String inEdit, String line) {
        if (!inEdit.isBlank()) {
            String indent = line.substring(0, Indent.length(line));
            inFile.putIfAbsent(Indent.width(inEdit), indent);
            differs |= !indent.equals(inEdit.substring(0, Indent.length(inEdit)));
        }
    }

    public String apply(String line) {
        if (!differs || line.isBlank()) {
            return line;
        }
        int width = Indent.width(line);
        Map.Entry<Integer, String> known = Objects.requireNonNullElse(inFile.floorEntry(width), inFile.firstEntry());
        if (known.getKey() == width) {
            return known.getValue() + line.substring(Indent.length(line));
        }
        int inEdit = inFile.lastKey() - inFile.firstKey();
        int there = Indent.width(inFile.lastEntry().getValue())
                - Indent.width(inFile.firstEntry().getValue());
        int beyond = inEdit > 0 && there > 0 ? (width - known.getKey()) * there / inEdit : width - known.getKey();
        return Indent.to(Indent.width(known.getValue()) + beyond, line, tabs);
    }
}
