package dev.tenon.tools.internal.settings;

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
    private static final Set<HookEvent> USUAL = Set.of(HookEvent.STOP, HookEvent.PERMISSION_REQUEST);

    void check() {
        SettingsFile.expect(
                service().matches("json|slack|discord|telegram"), "of the type json, slack, discord or telegram");
        SettingsFile.expect(url.matches("https?://[^\\s/]\\S*"), "given a \"url\" that starts with https://");
        SettingsFile.expect(chatId != null || !service().equals("telegram"), "given a \"chatId\" for Telegram");
        Objects.requireNonNullElse(events, List.<String>of()).forEach(HookEvent::parse);
    }

    public String service() {
        return Objects.requireNonNullElse(type, "json");
    }

    public boolean wants(HookEvent event) {
        return events == null ? USUAL.contains(event) : events.contains(event.toString());
    }
}
