package dev.tenon.tools.toolbox;

import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.PermissionRequest;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A call that has been checked. If it is invalid or not permitted, running it only returns why. */
public interface PreparedCall {
    /** Returns what it would do; nothing if it is invalid. */
    default List<Effect> effects() {
        return List.of();
    }

    /** Returns the paths that it would write or read. */
    default List<String> paths() {
        return effects().stream()
                .flatMap(effect -> effect instanceof Effect.Write write
                        ? Stream.of(write.path())
                        : effect instanceof Effect.Read read ? Stream.of(read.path()) : Stream.empty())
                .distinct()
                .toList();
    }

    /** Tells whether it just reads files, so that it can run beside other such calls. */
    default boolean onlyReads() {
        return !effects().isEmpty() && effects().stream().allMatch(Effect.Read.class::isInstance);
    }

    /** Tells whether {@link #decide} would ask. */
    default boolean needsPermission() {
        return false;
    }

    /** If it needs permission, hands over a request, and in an attended toolbox waits for the answer. */
    default void decide(Consumer<PermissionRequest> asker) throws InterruptedException {}

    ToolResult run() throws InterruptedException;

    /** Returns what {@link #run} would for an edit, and writes nothing. */
    default ToolResult preview() throws InterruptedException {
        return new ToolResult.Failure(ErrorCode.INVALID_ARGUMENT, "Only an edit has a dry run.");
    }

    /** Returns a call that runs nothing. */
    static PreparedCall refused(ToolResult.Failure failure) {
        return new PreparedCall() {
            @Override
            public ToolResult run() {
                return failure;
            }

            @Override
            public ToolResult preview() {
                return failure;
            }
        };
    }
}
