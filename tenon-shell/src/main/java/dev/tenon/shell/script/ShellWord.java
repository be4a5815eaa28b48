package dev.tenon.shell.script;

/** A word of a command without its quotes. Unless it is {@code plain}, the shell can make any words of it, or none. */
public record ShellWord(String text, boolean plain) {
    static final ShellWord ANY = new ShellWord("…", false);

    public boolean is(String other) {
        return plain && text.equals(other);
    }
}
