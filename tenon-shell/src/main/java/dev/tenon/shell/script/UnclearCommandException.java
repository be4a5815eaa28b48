package dev.tenon.shell.script;

/** A command line can do more than can be told from its text. The message names the part in question. */
public final class UnclearCommandException extends Exception {
    UnclearCommandException(String what) {
        super(what, null, false, false);
    }
}
