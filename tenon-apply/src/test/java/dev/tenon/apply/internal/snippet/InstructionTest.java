package dev.tenon.apply.internal.snippet;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InstructionTest {
    @Test
    void aNounThatStartsLikeAVerbAsksForNothing() {
        assertThat(new Instruction("Add a dropdown menu and a fixture").onlyAdds())
                .isTrue();
        assertThat(new Instruction("Add a drop-down menu").asksToDelete()).isFalse();
        assertThat(new Instruction("Validate the address").adds()).isFalse();
        assertThat(new Instruction("Dropping the cache helper").asksToDelete("cache"))
                .isTrue();
    }
}
