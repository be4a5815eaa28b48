package dev.tenon.app.text;

import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** The looks that text can have. They use the terminal's own colours, so they suit a light and a dark one. */
public enum Style {
    PLAIN,
    DIM,
    BOLD,
    ACCENT,
    GOOD,
    BAD,
    WARNING,
    KEYWORD;

    /** Returns a text in this style, made harmless. */
    public AttributedString of(String text) {
        return styled(text, attributes());
    }

    /** Every text reaches the screen through here. */
    static AttributedString styled(String text, AttributedStyle style) {
        return new AttributedString(ControlCharacters.escape(text).replace("\t", "    "), style);
    }

    public static AttributedString join(AttributedString... pieces) {
        return AttributedString.join(AttributedString.EMPTY, pieces);
    }

    AttributedStyle attributes() {
        return switch (this) {
            case PLAIN -> AttributedStyle.DEFAULT;
            case DIM -> AttributedStyle.DEFAULT.faint();
            case BOLD -> AttributedStyle.BOLD;
            case ACCENT -> AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
            case GOOD -> AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
            case BAD -> AttributedStyle.DEFAULT.foreground(AttributedStyle.RED);
            case WARNING -> AttributedStyle.DEFAULT.foreground(AttributedStyle.YELLOW);
            case KEYWORD -> AttributedStyle.DEFAULT.foreground(AttributedStyle.MAGENTA);
        };
    }
}
