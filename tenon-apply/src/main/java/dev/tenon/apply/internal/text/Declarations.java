package dev.tenon.apply.internal.text;

import dev.tenon.source.language.Declaration;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Layout;
import java.util.BitSet;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What each line of a text declares and does. Reading a line takes several patterns, so it is done on demand and once. */
public final class Declarations {
    private static final int MAX_READ_LENGTH = 240;

    private static final Pattern ASSIGNED =
            Pattern.compile("[\\s-]*+((?:case )?+[\\w$.\\[\\]\"'@/>*-]++) *+(?::(?!:)|:?=(?![=>])|\\?:)");

    /** Tests and routes are calls that start with their title. */
    private static final Pattern TITLE = Pattern.compile("[\\w.]++[( ]([\"'`])(.{2,200}?)\\1(?:,.*[{(]| do)");

    private final Layout layout;
    private final Language language;
    private final BitSet read = new BitSet();
    private final Declaration[] found;
    private final LineRole[] roles;
    private final String[] subjects;

    public Declarations(Layout layout, int size, Language language) {
        this.layout = layout;
        this.language = language;
        found = new Declaration[size];
        roles = new LineRole[size];
        subjects = new String[size];
    }

    /** Returns what a line declares. */
    public Optional<Declaration> at(int line) {
        if (line < 0 || line >= found.length) {
            return Optional.empty();
        }
        if (!read.get(line)) {
            read.set(line);
            Declaration.at(layout, line, language).ifPresent(declaration -> found[line] = declaration);
        }
        return Optional.ofNullable(found[line]);
    }

    /** Returns the function or type whose definition starts on a line. */
    public Optional<Declaration> definitionAt(int line) {
        return at(line).filter(Declaration::isDefinition);
    }

    /** Tells whether the definition of a function or type starts on a line. */
    public boolean defines(int line) {
        return definitionAt(line).isPresent();
    }

    /** Returns the first line of the innermost definition around a line, or -1. */
    public int enclosing(int line) {
        int outer = layout.opener(line) >= 0 ? layout.opener(line) : layout.parent(line);
        while (outer >= 0 && !defines(layout.head(outer))) {
            outer = layout.parent(outer);
        }
        return outer < 0 ? -1 : layout.head(outer);
    }

    public LineRole role(int line) {
        if (line < 0 || line >= roles.length) {
            return LineRole.NONE;
        }
        if (roles[line] == null) {
            roles[line] = LineRole.of(layout, line, language, at(line));
        }
        return roles[line];
    }

    /** Returns the first line from this one on that is neither a comment nor an annotation, or else {@code limit}. */
    public int afterLead(int line, int limit) {
        int at = line;
        while (at < limit && role(at).isLead()) {
            at = role(at) == LineRole.ANNOTATION ? layout.end(at) + 1 : at + 1;
        }
        return Math.min(at, limit);
    }

    /** Returns the name that a line declares, assigns or imports, or has as its key or title; empty if there is none. */
    public String subject(int line) {
        if (line < 0 || line >= subjects.length) {
            return "";
        }
        if (subjects[line] == null) {
            subjects[line] = layout.isCode(line) ? readSubject(line) : "";
        }
        return subjects[line];
    }

    private String readSubject(int line) {
        String whole = layout.code(line);
        String code = whole.substring(0, Math.min(whole.length(), MAX_READ_LENGTH));
        String module = Imports.moduleOf(code, language);
        if (!module.isEmpty() || language.isHeading(code)) {
            return module.isEmpty() ? code : module;
        }
        if (at(line).isPresent()) {
            return at(line).orElseThrow().simpleName();
        }
        Matcher assigned = ASSIGNED.matcher(code);
        if (assigned.lookingAt()) {
            return assigned.group(1);
        }
        Matcher title = TITLE.matcher(code);
        return title.matches() ? title.group(2) : "";
    }
}
