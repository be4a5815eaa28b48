package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.rules.RulePattern;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.PermissionRequest;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PermissionsTest extends ToolboxTestBase {
    private static final List<Rule> ALLOW = rules("exec(make)", "exec(grep)", "exec(git status)", "exec(echo)");
    private static final List<Rule> DENY = rules("exec(git tag)", "write(locked/**)");

    @BeforeEach
    void openWithRules() throws IOException {
        open(new Permissions(Mode.EDIT, ALLOW, DENY), Caller.SCRIPT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "make check 2>&1 | grep -E 'warn|skip'",
                "git status --short # git push",
                "echo \"a; b $HOME\" && make >/dev/null",
                "(cd src && CI=1 timeout 5 env make) || echo $(git status)",
                "grep -l x *.c | xargs -n1 make",
                "sh -c 'make all' > build.log",
                "if make; then echo 'git tag'; fi",
                "make <<'END'\n$(rm x)\nEND",
                "set -euo pipefail; make; echo --- $?",
                "make \"$(cat <<'END'\nfix(cart): it's right\nEND\n)\"",
                "cat src/dev/A.java",
                "pwd; ls -la src; cat a.txt | head -n 5 | wc -l"
            })
    void aLineWhosePartsAreAllAllowedNeedsNoQuestion(String line) throws Exception {
        assertThat(requestFor(line)).isEmpty();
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
                "make <(rm x)",
                "echo 'open",
                "PATH=. make",
                "env rm x",
                "echo x | xargs rm",
                "echo tag | xargs git",
                "bash -c 'rm x'",
                "echo a > ../x",
                "echo a > $X",
                "echo a >> .git/config",
                "cd .git; echo a > config",
                "cd /; echo a > x",
                "make &>log rm x",
                "echo ${x:=y}",
                "echo $((x))",
                "make <<END\n$(rm x)\nEND",
                "for f in a; do make; done",
                "cat ../x",
                "cat .env",
                "make < .env",
                "cat .en?",
                "cat a > b",
                "> b",
                "cat /proc/self/cwd/a",
                "wc --files0-from=a",
                "env"
            })
    void anythingElseAsksAlsoInTheBackground(String line) throws Exception {
        assertThat(requestFor(line)).isPresent();
        assertThat(toolbox.prepare("exec", command(line).put("background", true))
                        .run()
                        .text())
                .contains("DENIED", "nobody can be asked");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "touch ran && git tag v0",
                "sudo /usr/bin/git -C . tag",
                "sh -c 'git tag v0'",
                "echo $(git \"tag\")",
                "eval 'git tag'",
                "echo a > locked/dev/x",
                "export A=1; echo a > locked/x",
                "cd a && cd ../locked && echo a > x",
                "T=tag; git $T"
            })
    void aDenyRuleWinsInEveryModeBeforeAnyPartRuns(String line) throws Exception {
        open(new Permissions(Mode.FULL, rules("exec"), DENY), Caller.SCRIPT);

        assertThat(exec(line).text()).startsWith("Error (DENIED)");
        assertThat(filesInWorkspace()).isEmpty();
    }

    @Test
    void aDenyRuleSeesWrappersAndValuesButNotAnotherSubcommand() throws Exception {
        open(
                new Permissions(Mode.FULL, List.of(), rules("exec(bash)", "exec(make push)", "exec(touch --date=now)")),
                Caller.SCRIPT);

        assertThat(List.of(exec("bash -c true"), exec("touch a --date=now")))
                .allMatch(result -> result.text().contains("DENIED"));
        assertThat(exec("make -v >/dev/null; true || make stash push").text()).doesNotContain("DENIED");
    }

    @Test
    void aQuestionNamesAllThatItsAnswerAllows() throws Exception {
        open(new Permissions(Mode.ASK, rules("exec(echo)", "write(.git*)"), List.of()), Caller.SCRIPT);

        assertThat(requestFor("echo > a.cpp; echo > a.c; echo > .git/x")
                        .orElseThrow()
                        .reason())
                .isEqualTo("writing a.cpp and writing a.c and writing .git/x");
    }

    @Test
    void anAllowRuleAnswersAQuestionButDoesNotLiftReadOnly() throws Exception {
        open(new Permissions(Mode.ASK, rules("write(src/**)"), List.of()), Caller.SCRIPT);
        succeeds("write", "path: 'src/a.txt', content: 'a'");
        assertThat(fails(ErrorCode.DENIED, "write", "path: 'b.txt', content: 'b'"))
                .contains("--allow 'write(b.txt)'");

        open(new Permissions(Mode.READ_ONLY, rules("write(src/**)"), List.of()), Caller.SCRIPT);
        fails(ErrorCode.DENIED, "write", "path: 'src/b.txt', content: 'b'");
        fails(ErrorCode.DENIED, "exec", "command: 'pwd'");
    }

    @Test
    void secretsAreNotReadOrFoundAndSettingsAreNotWrittenEvenInFullMode() throws Exception {
        open(new Permissions(Mode.FULL), Caller.SCRIPT);
        for (String path : List.of(".env", "a/.env.local", "a/id_rsa", "tls/server.key", ".env.example")) {
            put(path, "walrus=1\n");
        }

        fails(ErrorCode.DENIED, "read", "path: '.env'");
        assertThat(succeeds("grep", "pattern: 'walrus', filesOnly: true").text())
                .isEqualTo(".env.example");
        assertThat(succeeds("search", "query: 'walrus'").text()).isEqualTo(".env.example:1-1\nwalrus=1");
        fails(ErrorCode.DENIED, "write", "path: '.tenon/settings.json', content: '{}'");

        open(new Permissions(Mode.FULL, rules("read(.env)"), List.of()), Caller.SCRIPT);
        assertThat(succeeds("read", "path: '.env'").text()).contains("walrus");
    }

    @Test
    void eachAnswerHoldsForAsLongAsItSays() throws Exception {
        open(new ToolboxSetup(root, home).attended());

        assertThat(answered("touch a", Answer.Allow.ONCE).text()).contains("Exit code 0");
        assertThat(answered("touch a", new Answer.Deny("Not now.")).text()).contains("DENIED", "Not now.");
        assertThat(answered("touch b", new Answer.Change("touch c")).text())
                .contains("changed the command to: touch c");
        answered("touch d", Answer.Allow.FOR_CONVERSATION);
        answered("touch e", Answer.Allow.ALWAYS);
        assertThat(requestFor("touch d; touch e")).isEmpty();
        assertThat(filesInWorkspace()).containsExactly("a", "c", "d", "e");

        open(new ToolboxSetup(root, home));
        assertThat(requestFor("touch d; touch e").orElseThrow().rules()).isEqualTo(rules("exec(touch d)"));
    }

    @Test
    void aChangedCommandStillMeetsTheDenyRules() throws Exception {
        open(new ToolboxSetup(root, home)
                .permissions(new Permissions(Mode.EDIT, List.of(), DENY))
                .attended());

        assertThat(answered("touch a", new Answer.Change("git tag v0")).text()).contains("exec(git tag) denies");
    }

    @ParameterizedTest
    @ValueSource(strings = {"git status", "exec()", "run(ls)", "exec(a; b)", "exec(a > b)"})
    void aMalformedRuleIsAnError(String text) {
        assertThatThrownBy(() -> new Rule(text)).hasMessageContaining("exec(git status)");
    }

    /** The second answer must change nothing. */
    private ToolResult answered(String line, Answer answer) throws InterruptedException {
        PreparedCall call = toolbox.prepare("exec", command(line));
        call.decide(request -> List.of(answer, Answer.Allow.ALWAYS).forEach(request::answer));
        return call.run();
    }

    private static List<Rule> rules(String... texts) {
        return Stream.of(texts).map(Rule::new).toList();
    }

    @Test
    void aDenyRuleMayGiveItsPathInFullOrWithBackslashes() throws Exception {
        for (String glob :
                List.of(root.toRealPath() + "/docs/**", root.toRealPath().toString(), "docs\\**")) {
            open(new Permissions(Mode.FULL, List.of(), List.of(new Rule("write(" + glob + ")"))), Caller.SCRIPT);

            assertThat(fails(ErrorCode.DENIED, "write", "path: 'docs/a/b.txt', content: 'x'"))
                    .contains("denies");
        }
    }

    @Test
    void aRuleMatchesAnAccentInEitherSpelling() {
        assertThat(new RulePattern("write(cafe\u0301/**)").covers(new Effect.Write("caf\u00e9/a")))
                .isTrue();
        assertThat(new RulePattern("read(caf\u00e9)").covers(new Effect.Read("cafe\u0301")))
                .isTrue();
    }

    @Test
    void anErrorSuggestsNoFileThatIsDenied() throws Exception {
        put("private/plans.txt", "x");
        open(new Permissions(Mode.FULL, List.of(), List.of(new Rule("read(private)"))), Caller.SCRIPT);

        assertThat(fails(ErrorCode.NOT_FOUND, "read", "path: 'plans.txt'")).doesNotContain("private");
    }

    @Test
    void inputForAJobIsNotShownAsItsCommand() throws Exception {
        open(new Permissions(Mode.FULL), Caller.SCRIPT);
        String job = new ObjectMapper()
                .valueToTree(
                        succeeds("exec", "command: 'sort', background: true").data())
                .get("sessionId")
                .asText();
        toolbox.setMode(Mode.ASK);
        List<PermissionRequest> requests = new ArrayList<>();

        toolbox.prepare(
                        "process",
                        JsonNodeFactory.instance
                                .objectNode()
                                .put("action", "write")
                                .put("sessionId", job)
                                .put("data", "x"))
                .decide(requests::add);

        assertThat(requests).extracting(PermissionRequest::command).containsExactly("");
    }
}
