package dev.tenon.web.internal.browser;

import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.web.internal.fetch.HostPolicy;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arguments of {@code browser}. */
public record BrowserCall(
        @Doc(
                "navigate, snapshot, click, type, scroll, wait, screenshot, console, tabs, new, activate, close, allow or cdp")
        String action,

        @Doc("For navigate, new and allow") @Nullable String url,
        @Doc("An element of the latest snapshot") @Nullable String id,
        @Doc("To type, or to wait for") @Nullable String text,
        @Doc("For type: then press Enter") @Nullable Boolean submit,

        @Doc(value = "For scroll; negative is up", min = -100_000) @Nullable
        Integer pixels,

        @Doc(min = 1) @Nullable Integer timeoutMs,

        @Doc(value = "For snapshot: characters to skip", min = 0) @Nullable
        Integer offset,

        @Doc(value = "For activate and close", min = 1) @Nullable
        Integer tab,

        @Doc("For cdp") @Nullable String method,
        @Doc("For cdp, as JSON") @Nullable String params) {

    /** What a call does. */
    enum Action {
        NAVIGATE,
        SNAPSHOT,
        CLICK,
        TYPE,
        SCROLL,
        WAIT,
        SCREENSHOT,
        CONSOLE,
        TABS,
        NEW,
        ACTIVATE,
        CLOSE,
        ALLOW,
        CDP
    }

    Action kind() throws ToolException {
        List<String> names = Arrays.stream(Action.values())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!names.contains(action)) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT, "action must be one of " + String.join(", ", names) + ".");
        }
        return Action.values()[names.indexOf(action)];
    }

    boolean submits() {
        return Objects.equals(submit, true);
    }

    URI address() throws ToolException {
        return HostPolicy.parse(needed(url, "url"));
    }

    String element() throws ToolException {
        return needed(id, "id");
    }

    DevToolsCommand raw() throws ToolException {
        return DevToolsCommand.of(needed(method, "method"), Objects.requireNonNullElse(params, "{}"));
    }

    <T> T needed(@Nullable T value, String name) throws ToolException {
        if (value == null) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, action + " needs the argument " + name + ".");
        }
        return value;
    }
}
