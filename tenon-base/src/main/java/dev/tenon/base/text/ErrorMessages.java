package dev.tenon.base.text;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Objects;

/** Words exceptions for people and models. */
public final class ErrorMessages {
    private ErrorMessages() {}

    /** Returns one sentence on what went wrong, without a stack trace. */
    public static String describe(Throwable problem) {
        if (problem instanceof FileSystemException file && file.getReason() == null) {
            String reason = file instanceof AccessDeniedException
                    ? "permission denied"
                    : file instanceof NoSuchFileException
                            ? "no such file or folder"
                            : file instanceof FileAlreadyExistsException ? "a file is in the way" : "cannot be used";
            return file.getFile() + ": " + reason + ".";
        }
        if (problem instanceof IOException || problem instanceof UncheckedIOException) {
            String message = Objects.requireNonNullElse(problem.getMessage(), problem.toString());
            return message.endsWith(".") ? message : message + ".";
        }
        return "Tenon has a bug (" + problem
                + Arrays.stream(problem.getStackTrace())
                        .limit(1)
                        .map(frame -> " in " + frame.getMethodName())
                        .collect(joining())
                + "). Please report it.";
    }
}
