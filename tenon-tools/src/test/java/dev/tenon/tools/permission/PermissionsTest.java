package dev.tenon.tools.permission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.tools.api.Effect;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PermissionsTest {
    private static final Permissions RULES = new Permissions(
            Mode.EDIT, rules("exec(make)", "exec(grep)", "exec(git status)", "exec(echo)"), rules("exec(git tag)"));

    private static List<Rule> rules(String... texts) {
        return Stream.of(texts).map(Rule::parse).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "make",
                "git status --short",
                "make check 2>&1 | grep -E 'warn|skip'",
                "echo \"a; b\" && make >/dev/null"
            })
    void aLineOfAllowedCommandsRuns(String line) {
        assertThat(RULES.objection(new Effect.Exec(line))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "maker",
                "git push",
                "make; rm x",
                "make\nrm x",
                "make & rm x",
                "echo $(rm x)",
                "echo \"`rm x`\"",
                "echo a > x",
                "echo 'open",
                "X=1 make",
                "echo a >&2x"
            })
    void anythingElseAsks(String line) {
        assertThat(RULES.objection(new Effect.Exec(line))).get().asString().contains("--mode full");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo ready && git tag v0",
                "sudo /usr/bin/git -C . tag",
                "sh -c 'git tag v0'",
                "echo $(git \"tag\")"
            })
    void aDenyRuleWinsInEveryMode(String line) {
        assertThat(new Permissions(Mode.FULL, rules("exec"), RULES.deny()).objection(new Effect.Exec(line)))
                .get()
                .asString()
                .contains("exec(git tag)");
    }

    @Test
    void anAllowRuleAnswersAQuestionButDoesNotLiftReadOnly() {
        Effect write = new Effect.Write("src/a/b.js");

        assertThat(new Permissions(Mode.ASK, rules("write(src/**)"), List.of()).objection(write))
                .isEmpty();
        assertThat(new Permissions(Mode.ASK, rules("write(docs/**)"), List.of()).objection(write))
                .isPresent();
        assertThat(new Permissions(Mode.READ_ONLY, rules("write(src/**)"), List.of()).objection(write))
                .isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"git status", "exec()", "run(ls)", "exec(a; b)"})
    void aMalformedRuleIsAnError(String text) {
        assertThatThrownBy(() -> Rule.parse(text)).hasMessageContaining("exec(git status)");
    }

    @Property(seed = "5", tries = 2000)
    void aCommandAfterAnyAllowedLineIsStillSeen(@ForAll("lines") String line) {
        assertThat(RULES.objection(new Effect.Exec("echo " + line + "\nrm x"))).isPresent();
    }

    @Provide
    Arbitrary<String> lines() {
        return Arbitraries.strings().withChars("a '\"\\;&|#$(<>\n2").ofMaxLength(10);
    }
}
