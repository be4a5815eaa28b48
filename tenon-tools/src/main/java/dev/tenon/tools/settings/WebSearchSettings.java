package dev.tenon.tools.settings;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The setting {@code webSearch}. */
public record WebSearchSettings(String type, @Nullable String url) {
    void check() {
        SettingsFile.expect(
                (isBrave() || type.equals("searxng")) && base().matches("https?://\\S+"),
                "like {\"type\": \"searxng\", \"url\": \"http://localhost:8888\"} or {\"type\": \"brave\"}");
    }

    public boolean isBrave() {
        return type.equals("brave");
    }

    public String base() {
        return Objects.requireNonNullElse(url, isBrave() ? "https://api.search.brave.com" : "")
                .replaceFirst("(?:/search)?/*$", "");
    }
}
