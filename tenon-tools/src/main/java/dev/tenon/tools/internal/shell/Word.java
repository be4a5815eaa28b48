package dev.tenon.tools.internal.shell;

/** A word of a command without its quotes. Unless it is {@code plain}, the shell can make any words of it, or none. */
public record Word(String text, boolean plain) {
    static final Word ANY = new Word("…", false);

    public boolean is(String other) {
        return plain && text.equals(other);
    }
}
