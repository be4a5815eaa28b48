package dev.tenon.apply.internal.snippet;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ElisionMarkersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "// ... existing code ...",
                "  # ... (rest of the class is unchanged)",
                "{/* ... other cards ... */}",
                "<!-- ... more rows ... -->",
                "-- ... setup ...",
                "/* … */ ",
                "// ... 其余部分 ...",
                "// ... otros valores",
                "# Existing imports...",
                "// ... остальной код",
                "... rest of the file ..."
            })
    void theseAreOrMayBeMarkers(String line) {
        assertThat(ElisionMarkers.judge(line)).isNotEqualTo(ElisionMarkers.Verdict.NO);
    }

    @ParameterizedTest
    @ValueSource(strings = {"...", "// ...", "// other fields", "# constructor stays the same"})
    void theseMayAlsoBeMeantAsTheyAre(String line) {
        assertThat(ElisionMarkers.judge(line)).isEqualTo(ElisionMarkers.Verdict.MAYBE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "...rest,",
                "...others",
                "[...items],",
                "// ... and then we flush",
                "// Loading...",
                "// Keep the lock until the write ends",
                "print('... existing code ...')",
                "#include <rest.h>"
            })
    void theseAreCodeOrComments(String line) {
        assertThat(ElisionMarkers.judge(line)).isEqualTo(ElisionMarkers.Verdict.NO);
    }
}
