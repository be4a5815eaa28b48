package dev.tenon.base.concurrent;

/** Daemon threads, for work that may block for good and must not keep Java from exiting, and shutdown hooks. */
public final class Threads {
    private Threads() {}

    public static Thread startDaemon(String name, Runnable work) {
        Thread thread = newDaemon(name, work);
        thread.start();
        return thread;
    }

    public static Thread newDaemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Removes a shutdown hook, unless Java is exiting already. */
    public static void removeShutdownHook(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running.
        }
    }
}
