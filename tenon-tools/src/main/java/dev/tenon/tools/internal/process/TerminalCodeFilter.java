package dev.tenon.tools.internal.process;

/** Turns what a program writes for a terminal into plain lines, however it is cut into pieces. */
final class TerminalCodeFilter {
    private static final char ESCAPE = 0x1B;
    private static final char BELL = 7;

    /** A longer line is passed on in parts, and a longer escape code is taken to have ended. */
    private static final int MAX_LENGTH = 4096;

    private enum State {
        TEXT,
        ESCAPE,
        CONTROL_SEQUENCE,
        STRING
    }

    private final StringBuilder line = new StringBuilder();
    private State state = State.TEXT;
    private int inCode;

    /** Whether the cursor has gone back, so that the next text redraws the line. */
    private boolean returned;

    /** Appends the lines that some characters complete. */
    void feed(char[] chars, int length, StringBuilder out) {
        for (int at = 0; at < length; at++) {
            int end = state == State.TEXT && !returned && line.isEmpty() ? endOfPlainLines(chars, at, length) : at;
            out.append(chars, at, end - at);
            at = end;
            if (at < length && state == State.TEXT) {
                text(chars[at], out);
            } else if (at < length) {
                code(chars[at]);
            }
        }
    }

    /** Returns the line that has not ended yet. */
    String pending() {
        return line.toString();
    }

    String takePending() {
        String rest = pending();
        line.setLength(0);
        return rest;
    }

    /** Most output has nothing to clean, and passes in bulk. */
    private static int endOfPlainLines(char[] chars, int from, int length) {
        int end = from;
        for (int at = from; at < length; at++) {
            char c = chars[at];
            if (c == '\n') {
                end = at + 1;
            } else if (c < ' ' ? c != '\t' : c >= 0x7F && c < 0xA0) {
                break;
            }
        }
        return end;
    }

    private void text(char c, StringBuilder out) {
        if (c == '\n' || c == 0 || (line.length() >= MAX_LENGTH && !Character.isLowSurrogate(c))) {
            out.append(line);
            line.setLength(0);
        }
        switch (c) {
            case '\n', 0 -> {
                out.append('\n');
                returned = false;
            }
            case '\r' -> returned = true;
            case '\b' -> line.setLength(Math.max(0, line.length() - 1));
            case ESCAPE -> {
                state = State.ESCAPE;
                inCode = 0;
            }
            default -> {
                if (c == '\t' || !Character.isISOControl(c)) {
                    line.setLength(returned ? 0 : line.length());
                    line.append(c);
                    returned = false;
                }
            }
        }
    }

    private void code(char c) {
        returned |= state == State.CONTROL_SEQUENCE && c == 'G';
        state = ++inCode > MAX_LENGTH
                ? State.TEXT
                : switch (state) {
                    case TEXT, ESCAPE ->
                        c == '['
                                ? State.CONTROL_SEQUENCE
                                : c == ']' || c == 'P' ? State.STRING : c >= ' ' && c < '0' ? State.ESCAPE : State.TEXT;
                    case CONTROL_SEQUENCE -> c >= ' ' && c < '@' ? state : State.TEXT;
                    case STRING -> c == ESCAPE ? State.ESCAPE : c == BELL || c == '\n' ? State.TEXT : state;
                };
    }
}
