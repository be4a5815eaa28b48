package dev.tenon.tools.internal;

/** The threads that run when Java is told to exit. */
public final class ExitHooks {
    private ExitHooks() {}

    /** Takes one back, unless it is too late for that. */
    public static void remove(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running.
        }
    }
}
