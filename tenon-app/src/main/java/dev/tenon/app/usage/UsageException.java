package dev.tenon.app.usage;

import java.util.function.Supplier;

/** The command was called wrongly; it exits with 2. */
public final class UsageException extends RuntimeException {
    /** Returns what is made from the user's words, which are at fault if that throws an IllegalArgumentException. */
    public static <T> T ifInvalid(Supplier<T> making) {
        try {
            return making.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(e);
        }
    }

    public UsageException(IllegalArgumentException cause) {
        super(cause.getMessage(), cause);
    }

    public UsageException(String message) {
        super(message, null, false, false);
    }
}
