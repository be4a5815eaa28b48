package dev.tenon.tools.internal.check;

/** An error in a file. Its line counts from 1, and is 0 if it is not known. */
public record Finding(String path, int line, String message) {
    @Override
    public String toString() {
        return path + (line == 0 ? "" : ":" + line) + ": " + message;
    }
}
