package dev.tenon.tools.settings;

import dev.tenon.tools.api.Doc;
import org.jspecify.annotations.Nullable;

/** What the user has set for one model. Each value that is absent is left to Tenon. */
public record ModelSettings(
        @Doc(min = 2000) @Nullable Integer window,
        @Doc(min = 1) @Nullable Integer maxOutput,
        @Nullable Prices price,
        @Doc(min = 0) @Nullable Double temperature,
        @Nullable String effort,
        @Nullable Boolean xmlTools,
        @Doc(min = 0) @Nullable Integer retries,
        @Doc(min = 1) @Nullable Integer stallSeconds) {
    void check(String name) {
        SettingsFile.expect(
                effort == null || effort.matches("low|medium|high|max"),
                "given an effort of low, medium, high or max for " + name);
        SettingsFile.expect(temperature == null || temperature <= 2, "given a temperature from 0 to 2 for " + name);
    }

    /** US dollars for a million tokens. Those of the cache cost as much as other input unless they are given. */
    public record Prices(
            @Doc(min = 0) double input,
            @Doc(min = 0) double output,
            @Doc(min = 0) @Nullable Double cacheRead,
            @Doc(min = 0) @Nullable Double cacheWrite) {}
}
