package dev.tenon.tools.toolbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs random lines that the rules allow in a real bash, where the only other program notes that it was run. */
class AllowedLinesTest extends ToolboxTestBase {
    private static final List<String> GOOD =
            List.of("ok", "ok a", "tool safe", "echo", "true", "ok $X", "test a", "printf a");
    private static final List<String> BAD =
            List.of("evil", "tool evil", "tool $X", "tool", "e\\vil", "$X", "'ev'il", "{evil,a}", "./evi?");
    private static final List<String> SHAPES = List.of(
            "@;@",
            "@ && @",
            "@ || @",
            "@ | @",
            "@ & @",
            "@\n@",
            "(@)",
            "{ @; }",
            "! @",
            "if @; then @; fi",
            "ok $(@)",
            "ok \"$(@)\"",
            "ok `@`",
            "ok <(@)",
            "ok '@'",
            "ok \"@\"",
            "ok # @",
            "ok a#@",
            "ok \\@",
            "env @",
            "CI=1 @",
            "X=1 @",
            "time @",
            "timeout 5 @",
            "command @",
            "echo evil | xargs @",
            "sh -c '@'",
            "bash -c \"@\"",
            "@ > out",
            "@ 2>&1",
            "@ &>out @",
            "ok <<E\n@\nE",
            "ok <<'E'\n@\nE\n@",
            "ok \"$(cat <<'E'\n@\nE\n)\"",
            "ok <<< \"@\"",
            "ok ${X:-@}",
            "ok $[@]",
            "ok $'@'",
            "test -v 'a[$(@)]'",
            "printf -v 'a[$(@)]' x",
            "eval @",
            "ok () { @; }; ok",
            "ok @");
    private static final String NOISE = "'\"\\`$(){}#;&|<>\n !=";

    @Test
    void neverRunACommandThatNoRuleAllows() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "bash is not installed");
        Path log = outside.resolve("ran");
        program("ok", "");
        program("evil", "echo evil >> " + log);
        program("tool", "[ \"$1\" = safe ] || echo tool \"$1\" >> " + log);
        List<Rule> allow = Stream.of("ok", "tool safe", "test", "printf")
                .map(words -> new Rule("exec(" + words + ")"))
                .toList();
        open(new Permissions(Mode.EDIT, allow, List.of()), Caller.SCRIPT);
        Random random = new Random(8);
        Set<String> allowed = new HashSet<>();
        while (allowed.size() < Integer.getInteger("tenon.lines", 1000)) {
            StringBuilder line = new StringBuilder(line(random, 3));
            for (int noise = random.nextInt(3); noise > 0; noise--) {
                line.insert(random.nextInt(line.length() + 1), NOISE.charAt(random.nextInt(NOISE.length())));
            }
            if (line.toString().matches("(?s).*(?:vi|tool(?! safe)|\\$X).*")
                    && requestFor(line.toString()).isEmpty()
                    && allowed.add(line.toString())) {
                runInBash(line.toString());
                assertThat(log).as(line.toString()).doesNotExist();
            }
        }
        runInBash("ok; evil");
        assertThat(log).exists();
    }

    private static String line(Random random, int depth) {
        if (depth == 0 || random.nextInt(4) == 0) {
            List<String> among = random.nextInt(3) == 0 ? BAD : GOOD;
            return among.get(random.nextInt(among.size()));
        }
        return Pattern.compile("@")
                .matcher(SHAPES.get(random.nextInt(SHAPES.size())))
                .replaceAll(slot -> Matcher.quoteReplacement(line(random, depth - 1)));
    }

    private void program(String name, String body) throws IOException {
        Path file = Files.writeString(
                Files.createDirectories(outside.resolve("bin")).resolve(name), "#!/bin/sh\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    /** Bash itself reports any other command that it does not find. */
    private void runInBash(String line) throws Exception {
        ProcessBuilder bash = new ProcessBuilder("/bin/bash", "-c", line)
                .directory(root.toFile())
                .redirectErrorStream(true);
        bash.environment()
                .putAll(Map.of("PATH", outside.resolve("bin") + ":/usr/bin:/bin", "X", "evil", "LC_ALL", "C"));
        Process process = bash.start();
        process.getOutputStream().close();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .as(line)
                .doesNotContainPattern("evil: command not found");
        process.waitFor();
    }
}
