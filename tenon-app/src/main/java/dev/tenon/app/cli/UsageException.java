package dev.tenon.app.cli;

/** The command was called wrongly; it exits with 2. */
final class UsageException extends RuntimeException {
    UsageException(String message) {
        super(message, null, false, false);
    }
}
