package dev.tenon.apply.internal.verify;

import dev.tenon.apply.internal.text.Declarations;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.language.Declaration;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Layout;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a definition that a merge has put into one scope twice. */
final class DuplicateDefinitions {
    private static final Pattern KEY = Pattern.compile("\\s*+(\"[^\"]++\"|[\\w.-]++):(?: .*)?");

    /** One name may have several bodies where these select among them. */
    private static final Pattern VARIANT = Pattern.compile(
            "\\s*+(?:@(?:\\w+\\.)*(?:overload|setter|getter|deleter|register|\\w*dispatch\\w*)\\b|#\\[cfg|# ?(?:if|el)|template ?<.*enable_if|(?:\\w+ )*[gs]et \\w).*");

    private final Lines lines;
    private final Language language;
    private final Layout layout;
    private final Declarations declarations;
    private final BitSet documentStarts = new BitSet();
    private final boolean templated;

    private DuplicateDefinitions(Lines lines, Language language) {
        this.lines = lines;
        this.language = language;
        layout = Layout.of(lines, language);
        declarations = new Declarations(layout, lines.size(), language);
        templated = language == Language.YAML && lines.text().contains("{{");
        if (language == Language.YAML) {
            IntStream.range(0, lines.size())
                    .filter(line -> lines.get(line).startsWith("---"))
                    .forEach(documentStarts::set);
        }
    }

    static Optional<Refusal> find(IndexedFile file, Lines merged, int[] written) {
        if (file.language().isProse() || written.length == 0) {
            return Optional.empty();
        }
        DuplicateDefinitions now = new DuplicateDefinitions(merged, file.language());
        Map<Integer, Map<String, List<Integer>>> scopes = new HashMap<>();
        Set<String> doubledBefore = null;
        Set<String> judged = new HashSet<>();
        for (int line : written) {
            String identity = now.identity(line);
            if (identity.isEmpty() || !judged.add(now.scope(line) + " " + identity)) {
                continue;
            }
            List<Integer> same =
                    scopes.computeIfAbsent(now.scope(line), now::members).getOrDefault(identity, List.of());
            if (same.size() < 2 || same.stream().anyMatch(now::isVariant)) {
                continue;
            }
            doubledBefore = doubledBefore == null
                    ? new DuplicateDefinitions(file.lines(), file.language()).doubled()
                    : doubledBefore;
            if (!doubledBefore.contains(identity)) {
                return Optional.of(
                        new Refusal(
                                Refusal.Kind.UNSOUND,
                                "The merged file would define " + Refusal.quote(merged.get(line))
                                        + " twice, on its " + Refusal.lines(same)
                                        + ". To change a definition, show it with the lines around it where it stands; to move it, also show the lines around its old place without it."));
            }
        }
        return Optional.empty();
    }

    private Set<String> doubled() {
        Set<String> seen = new HashSet<>();
        Set<String> doubled = new HashSet<>();
        for (int line = 0; line < lines.size(); line++) {
            String identity = identity(line);
            if (!identity.isEmpty() && !seen.add(scope(line) + " " + identity)) {
                doubled.add(identity);
            }
        }
        return doubled;
    }

    /** In YAML, each document and each item of a list is a scope. */
    private int scope(int line) {
        int parent = layout.parent(line);
        if (parent >= 0 || language != Language.YAML) {
            return parent;
        }
        return -2 - documentStarts.previousSetBit(line - 1);
    }

    private Map<String, List<Integer>> members(int scope) {
        Map<String, List<Integer>> members = new HashMap<>();
        int from = scope >= 0 ? scope + 1 : Math.max(0, -1 - scope);
        for (int line = from; line < (scope < 0 ? lines.size() : layout.end(scope) + 1); line++) {
            if (documentStarts.get(line) && line > 0) {
                break;
            }
            if (layout.parent(line) == Math.max(scope, -1)) {
                members.computeIfAbsent(identity(line), identity -> new ArrayList<>())
                        .add(line);
            }
        }
        return members;
    }

    /** Returns what must not stand twice in a scope; empty if the line defines nothing. */
    private String identity(int line) {
        if (!layout.isCode(line)) {
            return "";
        }
        if (language == Language.JSON || language == Language.YAML) {
            Matcher key = KEY.matcher(lines.get(line));
            return key.matches() && !isInYamlText(line) ? key.group(1) : "";
        }
        Optional<Declaration> found = declarations.at(line);
        if (found.isEmpty() || language == Language.ELIXIR || found.get().name().matches("_|init")) {
            return "";
        }
        String code = layout.code(line);
        return switch (found.get().kind()) {
            case RULE -> "";
            case VALUE -> isBoundOnce(code) ? found.get().name() : "";
            case TYPE ->
                code.endsWith(";") || language == Language.CPP
                        ? ""
                        : keywordAndName(code, found.get().name());
            case FUNCTION ->
                !hasBody(line)
                        ? ""
                        : found.get().name() + (language.has(Language.Trait.OVERLOADS) ? signature(line) : "()");
        };
    }

    /** A class and its companion object share a name, as do a type and its namespace. */
    private static String keywordAndName(String code, String name) {
        int end = Math.max(0, code.indexOf(" " + name));
        return code.substring(code.lastIndexOf(' ', end - 1) + 1, end) + " " + name;
    }

    private boolean isInYamlText(int line) {
        for (int outer = layout.parent(line); outer >= 0 && !templated; outer = layout.parent(outer)) {
            if (layout.code(outer).matches(".*[|>][-+]?")) {
                return true;
            }
        }
        return templated;
    }

    private boolean isBoundOnce(String code) {
        return language.has(Language.Trait.UNIQUE_VARIABLES)
                || (language.has(Language.Trait.UNIQUE_CONSTANTS) && code.matches("(?:export )?(?:const|let) .*"));
    }

    private boolean hasBody(int line) {
        return !language.has(Language.Trait.OVERLOAD_SIGNATURES)
                || layout.code(layout.end(line)).matches(".*\\};?");
    }

    private String signature(int line) {
        StringBuilder signature = new StringBuilder();
        for (int at = line; at < Math.min(lines.size(), line + 30); at++) {
            signature.append(IndexedFile.key(layout.code(at)));
            if (signature.indexOf("{") >= 0 || at == layout.end(line)) {
                break;
            }
        }
        return signature.toString();
    }

    private boolean isVariant(int line) {
        return IntStream.rangeClosed(Math.max(0, line - 3), line)
                .anyMatch(at -> VARIANT.matcher(lines.get(at)).matches());
    }
}
