package dev.tenon.tools.internal.box;

import dev.tenon.tools.api.Tool;

/** A tool whose work is costly, so that what is shown before a question must be kept for the run. */
public interface Rehearsed<A extends Record> extends Tool<A> {
    /** Returns a copy that serves one call. */
    Rehearsed<A> forOneCall();

    /** Returns a tool that does the work of this one, and leaves it the writing. */
    Tool<A> twin();
}
