package dev.tenon.app.terminal;

import static java.util.Objects.requireNonNull;

import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.Widget;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;

/** A line reader with a list below it, which narrows as the user types. The arrows move in it, and Tab takes an entry. */
final class SuggestingReader extends LineReaderImpl {
    private static final int MAX_ROWS = 8;

    private final Suggestion.Source source;
    private final boolean coloured;
    private List<Suggestion> shown = List.of();
    private String shownFor = "";
    private int selected;
    private boolean moved;

    SuggestingReader(Terminal terminal, Suggestion.Source source, boolean coloured) {
        super(terminal, "tenon", new HashMap<>());
        this.source = source;
        this.coloured = coloured;
        KeyMap<Binding> keys = requireNonNull(getKeyMaps().get(MAIN));
        keys.bind((Widget) this::take, "\t");
        keys.bind((Widget) () -> move(-1, UP_LINE_OR_SEARCH), "\033[A", "\033OA");
        keys.bind((Widget) () -> move(1, DOWN_LINE_OR_SEARCH), "\033[B", "\033OB");
        keys.bind((Widget) this::dismiss, "\033");
    }

    /** Takes the entry that the user has moved to, if they have. */
    boolean takeIfChosen() {
        return moved && take();
    }

    @Override
    protected void redisplay(boolean flush) {
        if (searchTerm == null && state == LineReaderImpl.State.NORMAL) {
            refresh();
            post = shown.isEmpty() ? null : this::list;
        }
        super.redisplay(flush);
    }

    @Override
    protected void doCleanup(boolean newLine) {
        state = LineReaderImpl.State.DONE;
        post = null;
        super.doCleanup(newLine);
    }

    private void refresh() {
        if (!buf.upToCursor().equals(shownFor)) {
            shownFor = buf.upToCursor();
            shown = source.after(shownFor);
            selected = 0;
            moved = false;
        }
    }

    private AttributedString list() {
        int first = Math.max(0, selected - MAX_ROWS + 1);
        int width = Math.max(12, terminal.getColumns()) - 1;
        int column = shown.stream().mapToInt(each -> each.text().length()).max().orElse(0) + 1;
        AttributedString rows = AttributedString.join(
                AttributedString.NEWLINE,
                IntStream.range(first, Math.min(shown.size(), first + MAX_ROWS))
                        .mapToObj(at -> TextWrapping.cut(
                                Style.join(
                                        (at == selected ? Style.ACCENT : Style.PLAIN)
                                                .of((at == selected ? "› " : "  ")
                                                        + shown.get(at).text()),
                                        Style.DIM.of(
                                                shown.get(at).description().isEmpty()
                                                        ? ""
                                                        : " "
                                                                        .repeat(column
                                                                                - shown.get(at)
                                                                                        .text()
                                                                                        .length())
                                                                + shown.get(at).description())),
                                width))
                        .toList());
        return coloured ? rows : new AttributedString(rows.toString());
    }

    private boolean take() {
        refresh();
        if (!shown.isEmpty()) {
            String word = Suggestion.lastWord(shownFor);
            buf.backspace(word.codePointCount(0, word.length()));
            buf.write(shown.get(selected).text());
        }
        return !shown.isEmpty();
    }

    /** An earlier message that is called up opens no list, which would take the arrows. */
    private boolean move(int step, String otherwise) {
        refresh();
        if (shown.isEmpty()) {
            callWidget(otherwise);
            return dismiss();
        }
        selected = Math.floorMod(selected + step, shown.size());
        moved = true;
        return true;
    }

    private boolean dismiss() {
        shownFor = buf.upToCursor();
        shown = List.of();
        moved = false;
        return true;
    }
}
