package dev.tenon.tools.internal.box;

/** Who makes the calls. */
public enum Caller {
    /** A model, which must have seen the lines that it changes. */
    AGENT,
    /** A person or a program, who may know a file in other ways. */
    SCRIPT
}
