package dev.tenon.tools.settings;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An address that is told of events. Its URL is a secret.
 *
 * @param type json, slack, discord or telegram
 */
public record WebhookSettings(
        @Nullable String type,
        String url,
        @Nullable List<String> events,
        @Nullable String chatId) {
    private static final Set<Hook.Event> DEFAULT = Set.of(Hook.Event.STOP, Hook.Event.PERMISSION_REQUEST);

    void check() {
        SettingsFile.expect(
                service().matches("json|slack|discord|telegram"), "of the type json, slack, discord or telegram");
        SettingsFile.expect(url.matches("https?://[^\\s/]\\S*"), "given a \"url\" that starts with https://");
        SettingsFile.expect(chatId != null || !service().equals("telegram"), "given a \"chatId\" for Telegram");
        Objects.requireNonNullElse(events, List.<String>of()).forEach(Hook.Event::parse);
    }

    public String service() {
        return Objects.requireNonNullElse(type, "json");
    }

    public boolean wants(Hook.Event event) {
        return events == null ? DEFAULT.contains(event) : events.contains(event.toString());
    }

    /** Returns its service and host. The rest of its URL is a secret. */
    @Override
    public String toString() {
        return service() + " at " + url.replaceFirst("^https?://(?:[^/]*@)?([^/?#]*).*", "$1");
    }
}
