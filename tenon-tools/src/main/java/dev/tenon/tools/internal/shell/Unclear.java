package dev.tenon.tools.internal.shell;

/** A command line can do more than can be told from its text. The message names the part in question. */
public final class Unclear extends Exception {
    Unclear(String what) {
        super(what, null, false, false);
    }
}
