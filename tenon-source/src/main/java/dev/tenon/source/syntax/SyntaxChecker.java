package dev.tenon.source.syntax;

import dev.tenon.source.language.Language;
import dev.tenon.source.language.Layout;
import dev.tenon.source.text.Lines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds syntax errors: with a grammar where there is one, and otherwise by counting brackets. */
public final class SyntaxChecker {
    private static final Pattern SCRIPT_TAG = Pattern.compile("(?i)<script\\b([^<>]{0,500})>");
    private static final Pattern SCRIPT_END = Pattern.compile("(?i)</script");

    private static final RecentParses SOUND = new RecentParses();

    /** A syntax error somewhere in the given lines, counted from 0, the last one included. */
    public record Problem(int first, int last, String what) {}

    private SyntaxChecker() {}

    /** Returns the syntax errors of a text. */
    public static List<Problem> problems(String text, Language language) {
        return problems(text, language, "");
    }

    /** The same for a text that an edit has made of an earlier one, which is quicker if that was checked just before. */
    public static List<Problem> problems(String text, Language language, String earlier) {
        if (language == Language.HTML) {
            return problems(
                    scriptsOf(text),
                    text.contains("lang=\"ts\"") ? Language.named("typescript") : Language.named("javascript"));
        }
        if (language.isProse()
                || language == Language.XML
                || text.isBlank()
                || isTemplate(text, language)
                || SOUND.has(text, language)) {
            return List.of();
        }
        Optional<SyntaxTree> parsed = reparsed(earlier, text, language).or(() -> SyntaxTree.parse(text, language));
        if (parsed.isEmpty()) {
            return unpaired(Lines.of(text), language);
        }
        try (SyntaxTree tree = parsed.get()) {
            List<Problem> problems = new ArrayList<>();
            tree.faults().forEach(fault -> problems.add(new Problem(fault.first(), fault.last(), "a syntax error")));
            if (language == Language.PYTHON && problems.isEmpty()) {
                problems.addAll(misindented(Lines.of(text)));
            }
            if (language == Language.RUBY && problems.isEmpty()) {
                problems.addAll(strayEnds(tree, Lines.of(text)));
            }
            if (problems.isEmpty()) {
                SOUND.add(text, language, tree);
            }
            return problems;
        }
    }

    /** Where the errors lie would depend on the earlier tree, so only a tree without any counts. */
    private static Optional<SyntaxTree> reparsed(String earlier, String text, Language language) {
        Optional<SyntaxTree> parsed = SOUND.treeOf(earlier, language).flatMap(old -> {
            try (old) {
                return old.reparse(earlier, text, language);
            }
        });
        if (parsed.isPresent() && !parsed.get().faults().isEmpty()) {
            parsed.get().close();
            return Optional.empty();
        }
        return parsed;
    }

    /** Tells whether a language has a grammar, and this platform can load it. */
    public static boolean canParse(Language language) {
        return Grammars.of(language).isPresent();
    }

    /** Copies the grammars' native libraries to a folder. With that as {@code -Dtree-sitter-lib}, a start unpacks none. */
    public static void unpackGrammars(Path folder) throws IOException {
        Grammars.unpackTo(folder);
    }

    /** Helm charts and the like are YAML only after their actions have been filled in. */
    private static boolean isTemplate(String text, Language language) {
        return language == Language.YAML && (text.contains("{{-") || text.contains("{{ .") || text.contains("{% "));
    }

    /** Returns the inline scripts of a page, each on the lines where it stands. */
    private static String scriptsOf(String page) {
        StringBuilder scripts = new StringBuilder();
        Matcher tag = SCRIPT_TAG.matcher(page);
        Matcher end = SCRIPT_END.matcher(page);
        int done = 0;
        while (tag.find(done) && end.find(tag.end())) {
            String script = page.substring(tag.end(), end.start());
            String attributes = tag.group(1);
            boolean isCode =
                    !attributes.contains("type=") || attributes.contains("script") || attributes.contains("module");
            boolean checked = isCode && !script.contains("{%") && !script.contains("<%") && !script.contains("{{ ");
            page.substring(done, checked ? tag.end() : end.start())
                    .chars()
                    .filter(c -> c == '\n')
                    .forEach(c -> scripts.append('\n'));
            scripts.append(checked ? script + ";" : "");
            done = end.start();
        }
        return scripts.toString();
    }

    private static List<Problem> unpaired(Lines lines, Language language) {
        Layout layout = Layout.of(lines, language);
        int depth = 0;
        for (int line = 0; line < lines.size(); line++) {
            // The patterns of a shell's `case` close a bracket that nothing opened.
            depth += layout.balance(line) + (language == Language.SHELL && isCasePattern(layout.code(line)) ? 1 : 0);
        }
        String what = depth > 0 ? "a block that is never closed" : "a block that is closed twice";
        return Collections.nCopies(Math.abs(depth), new Problem(0, lines.size() - 1, what));
    }

    private static boolean isCasePattern(String code) {
        int close = code.indexOf(')');
        return close > 0 && code.lastIndexOf('(', close) < 0;
    }

    /** Ruby's grammar in tree-sitter takes an {@code end} that closes nothing for a variable. */
    private static List<Problem> strayEnds(SyntaxTree tree, Lines lines) {
        return tree.bareNames().stream()
                .filter(line -> line < lines.size() && lines.get(line).strip().equals("end"))
                .map(line -> new Problem(line, line, "a block that is closed twice"))
                .toList();
    }

    /** Python's grammar in tree-sitter lets an empty block and a stray indent pass. */
    private static List<Problem> misindented(Lines lines) {
        Layout layout = Layout.of(lines, Language.PYTHON);
        List<Problem> problems = new ArrayList<>();
        Deque<Integer> levels = new ArrayDeque<>(List.of(0));
        int depth = 0;
        String before = "";
        for (int line = 0; line < lines.size(); line++) {
            if (layout.isCode(line) && depth == 0 && !before.endsWith("\\")) {
                int indent = layout.indent(line);
                boolean deeper = indent > levels.element();
                while (indent < levels.element()) {
                    levels.pop();
                }
                if (deeper != before.endsWith(":") || (!deeper && indent != levels.element())) {
                    problems.add(new Problem(line, line, "wrong indentation"));
                }
                if (indent > levels.element()) {
                    levels.push(indent);
                }
            }
            if (layout.isCode(line) || layout.isInString(line)) {
                depth += layout.balance(line);
                before = layout.code(line);
            }
        }
        if (before.endsWith(":")) {
            problems.add(new Problem(lines.size() - 1, lines.size() - 1, "a block without a body"));
        }
        return problems;
    }
}
