package dev.tenon.source.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSInputEdit;
import org.treesitter.TSInputEncoding;
import org.treesitter.TSNode;
import org.treesitter.TSParser;
import org.treesitter.TSPoint;
import org.treesitter.TSReader;
import org.treesitter.TSTree;
import org.treesitter.TSTreeCursor;

/** A text parsed by tree-sitter. It holds native memory until it is closed. */
public final class SyntaxTree implements AutoCloseable {
    /** Error recovery can take minutes on hostile text; good text parses at several megabytes a second. */
    private static final long NANOS_ALLOWED = 2_000_000_000L;

    private static final long NANOS_ALLOWED_PER_BYTE = 1_000;

    /** Enough to tell whether an edit added an error; a file with more is not in this language. */
    private static final int MAX_ERRORS = 200;

    private final TSTree tree;

    /** Lines that do not parse, counted from 0, the last one included. */
    public record Fault(int first, int last) {}

    private SyntaxTree(TSTree tree) {
        this.tree = tree;
    }

    /** Parses a text. Returns nothing if its language has no grammar, or if the parser takes unreasonably long. */
    public static Optional<SyntaxTree> parse(String text, Language language) {
        return parse(text, language, null);
    }

    /** Parses a new version of this tree's text, and takes over what has not changed. This tree is then only good for closing. */
    Optional<SyntaxTree> reparse(String before, String after, Language language) {
        // With these line ends, each change starts and ends at the start of a line.
        if (!before.endsWith("\n") || !after.endsWith("\n")) {
            return Optional.empty();
        }
        Lines old = Lines.of(before);
        Lines now = Lines.of(after);
        int offset = 0;
        int line = 0;
        for (ChangedLines change : ChangedLines.between(old, now)) {
            int start = offset + sizeOf(now.text(line, change.newFrom()));
            offset = start + sizeOf(now.text(change.newFrom(), change.newTo()));
            line = change.newTo();
            tree.edit(new TSInputEdit(
                    start,
                    start + sizeOf(old.text(change.oldFrom(), change.oldTo())),
                    offset,
                    new TSPoint(change.newFrom(), 0),
                    new TSPoint(change.newFrom() + change.oldTo() - change.oldFrom(), 0),
                    new TSPoint(change.newTo(), 0)));
        }
        return parse(after, language, tree);
    }

    SyntaxTree copy() {
        return new SyntaxTree(tree.copy());
    }

    private static int sizeOf(String text) {
        return text.getBytes(UTF_8).length;
    }

    private static Optional<SyntaxTree> parse(String text, Language language, @Nullable TSTree earlier) {
        return Grammars.of(language).flatMap(grammar -> {
            byte[] bytes = (text.indexOf('\n') < 0 ? text.replace('\r', '\n') : text).getBytes(UTF_8);
            long deadline = System.nanoTime() + NANOS_ALLOWED + NANOS_ALLOWED_PER_BYTE * bytes.length;
            TSReader reader = (buffer, offset, point) -> {
                int length = Math.max(0, Math.min(buffer.length, bytes.length - offset));
                System.arraycopy(bytes, Math.min(offset, bytes.length), buffer, 0, length);
                return length;
            };
            try (TSParser parser = new TSParser()) {
                parser.setLanguage(grammar);
                TSTree tree = parser.parseWithOptions(
                        new byte[Math.max(16, Math.min(bytes.length, 1 << 16))],
                        earlier,
                        reader,
                        TSInputEncoding.TSInputEncodingUTF8,
                        state -> System.nanoTime() - deadline > 0);
                return Optional.ofNullable(tree).map(SyntaxTree::new);
            }
        });
    }

    /** Returns the syntax errors in the order of the text. */
    public List<Fault> faults() {
        List<Fault> faults = new ArrayList<>();
        if (!tree.getRootNode().hasError()) {
            return faults;
        }
        try (TSTreeCursor cursor = new TSTreeCursor(tree.getRootNode())) {
            while (faults.size() < MAX_ERRORS) {
                TSNode node = cursor.currentNode();
                boolean faulty = node.isError() || node.isMissing();
                if (faulty) {
                    faults.add(faultOf(node));
                }
                if (faulty || !node.hasError() || !cursor.gotoFirstChild()) {
                    while (!cursor.gotoNextSibling()) {
                        if (!cursor.gotoParent()) {
                            // A missing token that the grammar hides has no node of its own.
                            return faults.isEmpty() ? List.of(faultOf(innermostWithError())) : faults;
                        }
                    }
                }
            }
        }
        return faults;
    }

    /** Returns the lines, counted from 0, of the outermost statements that are nothing but a name. */
    List<Integer> bareNames() {
        List<Integer> lines = new ArrayList<>();
        try (TSTreeCursor cursor = new TSTreeCursor(tree.getRootNode())) {
            for (boolean more = cursor.gotoFirstChild(); more; more = cursor.gotoNextSibling()) {
                if (cursor.currentNode().getType().equals("identifier")) {
                    lines.add(cursor.currentNode().getStartPoint().getRow());
                }
            }
        }
        return lines;
    }

    private TSNode innermostWithError() {
        try (TSTreeCursor cursor = new TSTreeCursor(tree.getRootNode())) {
            TSNode innermost = cursor.currentNode();
            boolean more = cursor.gotoFirstChild();
            while (more) {
                boolean inside = cursor.currentNode().hasError();
                innermost = inside ? cursor.currentNode() : innermost;
                more = inside ? cursor.gotoFirstChild() : cursor.gotoNextSibling();
            }
            return innermost;
        }
    }

    private static Fault faultOf(TSNode node) {
        return new Fault(node.getStartPoint().getRow(), node.getEndPoint().getRow());
    }

    @Override
    public void close() {
        tree.close();
    }
}
