package dev.tenon.app.chat;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A code block of an answer, and the file that the answer says it is for. */
record ProposedEdit(Optional<String> path, String code) {
    private static final Pattern PATH = Pattern.compile("[\\p{L}\\p{N}_./@+-]*[\\p{L}\\p{N}_]");
    private static final Pattern NAMING_COMMENT = Pattern.compile(
            "(?i)\\s*(?://|#|--|/\\*|<!--) *(?:file(?:path|name)?: *|path: *)?(\\S+?) *(?:\\*/|-->)?\\n");

    /** These blocks are for a shell, whichever file the sentence before them speaks of. */
    private static final Set<String> COMMANDS = Set.of("sh", "bash", "shell", "zsh", "console", "text");

    static List<ProposedEdit> in(String answer, Path root) {
        List<String> lines = answer.lines().toList();
        List<ProposedEdit> all = new ArrayList<>();
        Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                .build()
                .parse(answer)
                .accept(new AbstractVisitor() {
                    @Override
                    public void visit(FencedCodeBlock block) {
                        String before = lines.stream()
                                .limit(block.getSourceSpans().get(0).getLineIndex())
                                .filter(line -> !line.isBlank())
                                .reduce("", (earlier, later) -> later);
                        all.add(of(block.getInfo(), before, block.getLiteral(), root));
                    }
                });
        return all;
    }

    /** The name stands after the fence, in a comment on the first line, or alone among the files in the line before. */
    private static ProposedEdit of(String info, String before, String code, Path root) {
        Optional<String> fenced = paths(info)
                .filter(name -> name.contains(".") || name.contains("/") || exists(root, name))
                .findFirst();
        Matcher comment = NAMING_COMMENT.matcher(code);
        if (comment.lookingAt()
                && paths(comment.group(1)).anyMatch(name -> name.equals(comment.group(1)) && exists(root, name))) {
            return new ProposedEdit(fenced.or(() -> Optional.of(comment.group(1))), code.substring(comment.end()));
        }
        List<String> mentioned =
                paths(before).filter(name -> exists(root, name)).distinct().toList();
        return new ProposedEdit(
                fenced.or(() -> mentioned.stream()
                        .findFirst()
                        .filter(only -> mentioned.size() == 1 && !COMMANDS.contains(info))),
                code);
    }

    private static Stream<String> paths(String text) {
        return PATH.matcher(text.substring(0, Math.min(text.length(), 1000)))
                .results()
                .map(MatchResult::group);
    }

    private static boolean exists(Path root, String name) {
        return new File(root.toFile(), name).isFile();
    }
}
