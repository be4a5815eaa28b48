package dev.tenon.tools.internal;

/** Starts threads that may block for good, and so must not keep Java from exiting. */
public final class Daemons {
    private Daemons() {}

    public static Thread start(String name, Runnable work) {
        Thread thread = prepare(name, work);
        thread.start();
        return thread;
    }

    public static Thread prepare(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
