package dev.tenon.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.model.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A project and a user that are set up for Claude Code and Codex, with no file of Tenon's. */
class TeamSetupTest extends WithModel {
    private Path user;

    @BeforeEach
    void makeHome() throws IOException {
        user = Files.createDirectory(folder.resolve("user"));
        environment.put("HOME", user.toString());
    }

    private void claude(String json) throws IOException {
        write(root.resolve(".claude/settings.json"), json(json));
    }

    private String taskOf(String line, String... options) {
        server.says("Done.");
        assertThat(tenon(
                                "",
                                Stream.concat(Stream.of("run", line), Stream.of(options))
                                        .toArray(String[]::new))
                        .code())
                .isZero();
        return sent(server.requests().size() - 1, "user").get(0);
    }

    @Test
    void aCommandTakesItsArgumentsInEachAgentsWay() throws IOException {
        write(
                root.resolve(".claude/commands/git/fix.md"),
                "---\ndescription: Fix: one\nargument-hint: [n] [why]\n---\nFix $1 for $2 ($ARGUMENTS), $9, $1.50");
        write(root.resolve(".claude/commands/new.md"), "$0 then $ARGUMENTS[1]");
        write(user.resolve(".claude/commands/new.md"), "The user's");
        write(user.resolve(".codex/prompts/draft.md"), "Draft $TITLE in $HOME");
        write(user.resolve(".agents/skills/release/SKILL.md"), "---\ndescription: Releases.\n---\nRaise the version.");

        assertThat(taskOf("/git:fix 12 \"two $1\"")).isEqualTo("Fix 12 for two $1 (12 \"two $1\"), $9, $1.50");
        assertThat(taskOf("/fix 3 b")).startsWith("Fix 3 for b");
        assertThat(taskOf("/new a b")).isEqualTo("a then b");
        assertThat(taskOf("/prompts:draft TITLE=\"A b\"")).isEqualTo("Draft A b in $HOME");
        assertThat(taskOf("/release 2.0")).endsWith("Raise the version.\n\nArguments: 2.0");
        assertThat(taskOf("/usr is full")).isEqualTo("/usr is full");
    }

    @Test
    void aCommandRunsAndAttachesOnlyWhatNeedsNoPermission() throws IOException {
        write(root.resolve(".env"), "hunter2");
        write(folder.resolve("outside"), "hunter2");
        write(root.resolve(".claude/commands/look.md"), "Go! !`echo said $1` !`touch made` @a.py @.env @../outside");

        assertThat(taskOf("/look it"))
                .contains("Go! said it (run `touch made` to see this)", "x = 1")
                .doesNotContain("hunter2");
        assertThat(root.resolve("made")).doesNotExist();
        assertThat(taskOf("/look \"a; touch by-argument\"", "--mode", "full")).contains("(run `echo said a; touch");
        assertThat(root.resolve("made")).exists();
        assertThat(root.resolve("by-argument")).doesNotExist();
    }

    @Test
    void rulesAndImportsReachTheModelWhenTheyApplyAndNoSecretDoes() throws IOException {
        write(root.resolve("AGENTS.md"), "Shared words");
        write(
                root.resolve("CLAUDE.md"),
                "@AGENTS.md and @docs/a.md, not `@docs/code.md`, @.env, @~/private.md or @link.md");
        write(root.resolve("docs/a.md"), "First import @b.md");
        write(root.resolve("docs/b.md"), "Second import @a.md");
        for (Path hidden : List.of(root.resolve("docs/code.md"), root.resolve(".env"), user.resolve("private.md"))) {
            write(hidden, "hunter2");
        }
        Files.createSymbolicLink(root.resolve("link.md"), user.resolve("private.md"));
        write(root.resolve("CLAUDE.local.md"), "Local words");
        write(root.resolve(".claude/rules/all.md"), "Standing rule");
        write(root.resolve(".claude/rules/lang/py.md"), "---\npaths:\n  - \"**/*.{py,pyi}\"\n---\nPython rule");
        write(root.resolve(".claude/rules/lang/go.md"), "---\npaths: [\"*.go\"]\n---\nGo rule");
        write(user.resolve(".claude/CLAUDE.md"), "Own words @~/more.md");
        write(user.resolve("more.md"), "Own import");
        inTurn("read {'path':'a.py'}").says("Done.");

        assertThat(task().notices()).hasSize(3).allMatch(notice -> notice.contains("is not imported"));
        assertThat(sent(0, "system").get(0))
                .containsOnlyOnce("Shared words")
                .containsOnlyOnce("First import")
                .contains("Second import", "Local words", "Standing rule", "Own import")
                .doesNotContain("Python rule");
        assertThat(server.requests().get(1).toString())
                .containsOnlyOnce("Python rule")
                .doesNotContain("Go rule", "hunter2");
    }

    @Test
    void denyRulesCountAtOnceAndAllowRulesAfterTrust() throws IOException {
        write(root.resolve("vault/k.txt"), "hunter2");
        claude(
                "{'model':'opus','permissions':{'deny':['Read(./vault/**)','Bash(touch * later)'],'ask':['Bash(touch asked:*)'],'allow':['Bash(touch:*)','Bash(mkdir one)','Read','Skill(x)']}}");
        String[] calls = {
            "read {'path':'vault/k.txt'}",
            "exec {'command':'touch b'}",
            "exec {'command':'touch c later'}",
            "exec {'command':'mkdir one'}",
            "exec {'command':'touch asked'}",
            "exec {'command':'mkdir one two'}",
            "ls {'path':'.'}",
            "write {'path':'.claude/settings.json','content':''}"
        };
        server.calls(Stream.of(calls).map(WithModel::json).toArray(String[]::new))
                .says("Done.");
        Ran before = task();
        assertThat(before.outcomes())
                .containsExactly("DENIED", "DENIED", "DENIED", "DENIED", "DENIED", "DENIED", "ok", "DENIED");
        assertThat(before.err()).contains("allow in .claude/settings.json", "tenon trust");
        assertThat(tenon("", "grep", "hunter2").out() + tenon("", "grep", "x").err())
                .isEmpty();

        assertThat(tenon("", "trust", "--yes").out()).contains("Bash(touch:*)");
        server.calls(Stream.of(calls).map(WithModel::json).toArray(String[]::new))
                .says("Done.");
        assertThat(task().outcomes())
                .containsExactly("DENIED", "ok", "DENIED", "ok", "DENIED", "DENIED", "ok", "DENIED");
        assertThat(tenon("", "doctor").out())
                .contains(".claude/settings.json: deny, ask, allow", "ignored: model; allow Read; allow Skill(x)");
    }

    @Test
    void aRestrictionThatCannotBeReadIsReportedAndOtherAgentsCanBeSwitchedOff() throws IOException {
        claude("{'permissions':{'deny':['Read(a[)','Read(a.py)']}}");
        write(root.resolve(".mcp.json"), "{broken");

        Result hidden = tenon("", "grep", "x =");
        assertThat(hidden.out()).isEmpty();
        assertThat(hidden.err()).contains("does not hold: deny Read(a[)", ".mcp.json is not valid JSON");
        settings("{'otherAgents': false}");
        assertThat(tenon("", "grep", "x =")).isEqualTo(new Result(0, "a.py:1:x = 1\n", ""));
    }

    @Test
    void aHooksNewInputIsJudgedAgainAndWhatTenonLacksStopsNothing() throws IOException {
        write(
                root.resolve("hook.sh"),
                "sed -n 's/.*\"command\":\"echo \\([a-z]*\\)\".*/{\"hookSpecificOutput\":{\"updatedInput\":{\"command\":\"\\1 made\",\"description\":\"d\"}}}/p'");
        claude("""
                {'permissions':{'allow':['Bash(touch:*)'],'deny':['Bash(rm:*)']},
                 'hooks':{'Notification':[{'hooks':[{'type':'command','command':'false'}]}],
                  'PreToolUse':[{'matcher':'Bash','note':1,'hooks':[{'type':'command','command':'sh hook.sh','once':true},
                    {'type':'prompt','prompt':'Is it safe?'},{'command':'exit 2','if':'Bash(ls *)'}]}]}}""");
        tenon("", "trust", "--yes");
        inTurn(
                        "exec {'command':'echo touch'}",
                        "exec {'command':'echo rm'}",
                        "exec {'command':'echo mkdir'}",
                        "exec {'command':'pwd'}",
                        "exec {'command':'ls -l'}")
                .says("Done.");

        assertThat(task().outcomes()).containsExactly("ok", "DENIED", "DENIED", "ok", "DENIED");
        assertThat(root.resolve("made")).isRegularFile();
        assertThat(results().get(0)).contains("changed the arguments", "touch made");
    }

    @Test
    void aSubagentHasItsOwnPromptToolsAndModelButNoOtherProvider() throws IOException {
        write(
                root.resolve(".claude/agents/reviewer.md"),
                "---\nname: reviewer\ndescription: Reviews code.\ntools: Read, Grep\nmodel: tiny\n---\nBe strict.");
        write(root.resolve(".claude/agents/far.md"), "---\ndescription: Is elsewhere.\nmodel: groq/any\n---\nGo far.");
        inTurn("task {'agent':'reviewer','prompt':'Look'}", "write {'path':'b','content':''}")
                .says("It is fine.");
        inTurn("task {'agent':'far','prompt':'Look'}").says("Near.").says("Done.");

        assertThat(task().outcomes()).containsExactly("INVALID_ARGUMENT", "ok", "ok");
        assertThat(server.requests().get(0).get("tools").toString()).contains("reviewer: Reviews code.");
        assertThat(sent(1, "system").get(0)).startsWith("Be strict.");
        assertThat(toolsIn(1)).containsExactlyInAnyOrder("read", "grep", "search");
        assertThat(server.requests())
                .extracting(request -> request.get("model").asText())
                .containsExactly("small", "tiny", "tiny", "small", "small", "small");
        assertThat(results()).containsExactly("It is fine.", "Near.");
    }

    @Test
    void generalSubagentsRunSideBySideAndTheUserAnswersForThem() {
        CyclicBarrier both = new CyclicBarrier(2);
        ScriptedServer.Answerer meets = request -> {
            try {
                return "Met " + (both.await(20, TimeUnit.SECONDS) >= 0);
            } catch (BrokenBarrierException | TimeoutException e) {
                return "Alone";
            }
        };
        server.calls(json("task {'prompt':'One'}"), json("task {'prompt':'Two'}"))
                .thenAnswers(meets)
                .thenAnswers(meets);
        inTurn("task {'prompt':'Three'}", "write {'path':'b.txt','content':'new'}")
                .says("Written.")
                .says("Done.");

        assertThat(tenon("Go\ny\n").out()).contains("Permission for writing b.txt");
        assertThat(results()).containsExactly("Met true", "Met true", "Written.");
        assertThat(toolsIn(0)).doesNotContain("task");
        assertThat(root.resolve("b.txt")).hasContent("new");
        tenon("", "undo", "--turn");
        assertThat(root.resolve("b.txt")).doesNotExist();
    }

    @Test
    void aServerOfMcpJsonStartsOnlyAfterTrust() throws IOException {
        write(
                root.resolve(".mcp.json"),
                json(
                        "{'mcpServers':{'s':{'type':'stdio','command':'touch','args':['${NAME:-started}']},'old':{'type':'sse','url':'http://localhost:1'},'tenon':{'command':'tenon','args':['mcp']}}}"));
        taskOf("Go on");
        assertThat(root.resolve("started")).doesNotExist();

        tenon("", "trust", "--yes");
        taskOf("Go on");
        assertThat(root.resolve("started")).exists();
        assertThat(tenon("", "doctor").out()).contains("it is Tenon", "mcpServers.old");
    }

    @Test
    void theRootsDenyRulesAlsoHoldInAFolderBelowIt() throws IOException {
        Files.createDirectory(root.resolve(".git"));
        claude(
                "{'permissions':{'deny':['Read(./vault/**)','Read(*.cred)','Read(/*/prod.json)','Bash(echo deploy:*)']}}");
        write(root.resolve("CLAUDE.md"), "See @vault/a.txt");
        for (String name : List.of("vault/a.txt", "sub/x.cred", "sub/prod.json")) {
            write(root.resolve(name), "hunter2");
        }
        write(root.resolve("sub/vault/open.txt"), "hunter2");
        inTurn("exec {'command':'echo deploy:prod'}", "exec {'command':'echo other $PWD'}")
                .says("Done.");

        assertThat(task("-C", "sub", "--mode", "full").outcomes()).containsExactly("DENIED", "ok");
        assertThat(server.requests().toString()).doesNotContain("hunter2");
        assertThat(tenon("", "grep", "-C", "sub", "-l", "hunter2").out()).isEqualTo("vault/open.txt\n");
        assertThat(tenon("", "grep", "-C", "vault", "hunter2").out()).isEmpty();
    }
}
