package dev.tenon.apply.internal.snippet;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InstructionTest {
    @Test
    void aNounThatStartsLikeAVerbAsksForNothing() {
        assertThat(new Instruction("Add a dropdown menu and a fixture").onlyAdds())
                .isTrue();
        assertThat(new Instruction("Add a drop-down menu").asksTo(Instruction.Action.REMOVE))
                .isFalse();
        assertThat(new Instruction("Validate the address").asksTo(Instruction.Action.ADD))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Remove parse",
                "Dropping the parse helper",
                "Fix load, and delete `parse()`.",
                "Remove load and parse",
                "Keep load. Get rid of Reader.parse",
                "parse should be removed"
            })
    void aPlainRequestDeletesThatName(String text) {
        assertThat(new Instruction(text).asksToDelete("parse")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Do not remove parse",
                "Don't delete parse",
                "Fix load without removing parse",
                "parse was merged last week",
                "Inline the loop, as parse does",
                "Remove the call to parse",
                "Remove the logging from parse",
                "Remove the parse call",
                "Remove parse_all",
                "Remove parse if it is unused",
                "Remove load but keep parse"
            })
    void noOtherMentionDoes(String text) {
        assertThat(new Instruction(text).asksToDelete("parse")).isFalse();
    }
}
