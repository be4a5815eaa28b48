package dev.tenon.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.shell.process.ChildProcess;
import dev.tenon.shell.process.Programs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Git's reading commands need no permission, and run nothing that a repository names. */
class GitReadsTest extends WithModel {
    @BeforeEach
    void makeRepository() throws Exception {
        Installed.assume("git");
        sh(
                "git init -q . && git add . && git -c user.name=n -c user.email=n@example.com commit -qm First && echo 'z = 3' >> a.py");
    }

    private void sh(String line) throws Exception {
        assertThat(ChildProcess.run(new Programs(environment), line, root, Map.of(), "", Duration.ofSeconds(30))
                        .code())
                .as(line)
                .isZero();
    }

    private String exec(String command) {
        ObjectNode call = JsonNodeFactory.instance.objectNode().put("tool", "exec");
        call.putObject("arguments").put("command", command);
        JsonNode answer = parse(tenon(call + "\n", "call").out());
        return answer.at("/error/code").asText(answer.at("/data/output").asText());
    }

    @Test
    void everydayFormsRun() {
        assertThat(exec("git status --short && git diff HEAD~0 -- a.py | head -20; git --no-pager log --oneline -n 3"))
                .contains(" M a.py", "+z = 3", "First");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "core.fsmonitor",
                "diff.external",
                "diff.own.command",
                "diff.own.textconv",
                "filter.own.clean",
                "filter.own.process",
                "core.hooksPath"
            })
    void noConfiguredProgramRuns(String key) throws Exception {
        Path program = write(root.resolve("bin/post-index-change"), "#!/bin/sh\ntouch '" + folder + "/ran'\nexit 1\n");
        write(root.resolve(".gitattributes"), "* diff=own filter=own\n");
        sh("chmod +x bin/* && echo same > b && git add b && touch -d 2001-01-01 b && git config " + key + " '"
                + (key.endsWith("Path") ? program.getParent() : program) + "'");

        assertThat(exec("git status; git diff; git log -p; git show")).contains("+z = 3", "+x = 1");
        assertThat(folder.resolve("ran")).doesNotExist();
        sh("touch -d 2002-01-01 b; git status; git diff; test -e ../ran");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "git diff --output=b",
                "git diff --ext-diff",
                "git diff /dev/null ../x",
                "git diff --no-index a.py b",
                "git -c a.b=c status",
                "git show HEAD:a.py",
                "env git status",
                "sh -c 'git diff'",
                "git log > b",
                "git log -p -- .env",
                "git status; git commit -am x",
                "git diff $X",
                "git log --show-signature"
            })
    void otherFormsAsk(String command) {
        assertThat(exec(command)).isEqualTo("DENIED");
    }

    @Test
    void linesAreNotShownWhereASecretIsTracked() throws Exception {
        sh("echo hunter2 > .env && git add -f .env");

        assertThat(Stream.of("git diff --cached", "git status -v", "git log -p").map(this::exec))
                .containsOnly("DENIED");
        assertThat(exec("git diff --cached --stat")).contains(".env");
    }

    @Test
    void aWorkTreeThatIsConfiguredElsewhereAsks() throws Exception {
        sh("git config core.worktree '" + folder + "'");

        assertThat(exec("git status")).isEqualTo("DENIED");
    }
}
