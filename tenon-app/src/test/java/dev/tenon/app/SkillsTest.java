package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.web.internal.fetch.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class SkillsTest extends WithModel {
    private static final String ACTIVATE = "skill {'action':'activate','name':'tidy'}";

    private static String skill(String more, String body) {
        return "---\nname: tidy\ndescription: Use when: code is messy\n" + more + "---\n" + body + "\n";
    }

    private Path zip(Map<String, byte[]> files) throws IOException {
        Path file = folder.resolve("skills.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return file;
    }

    @Test
    void aBodyIsLoadedOnDemandAndItsFilesCanBeRead() throws IOException {
        Path own = write(folder.resolve("home/skills/tidy/SKILL.md"), skill("", "Follow ${SKILL_ROOT}/rules.md"))
                .getParent();
        write(own.resolve("rules.md"), "No tabs");
        Files.createSymbolicLink(own.resolve("up"), own.getParent().getParent());
        settings("{}");
        inTurn(ACTIVATE, "read {'path':'" + own + "/rules.md'}", "read {'path':'" + own + "/up/settings.json'}")
                .says("Done");

        assertThat(task().outcomes()).containsExactly("ok", "ok", "DENIED");
        assertThat(sent(0, "system").get(0))
                .contains("- tidy: Use when: code is messy")
                .doesNotContain("rules.md");
        assertThat(results().get(0)).contains("Follow " + own + "/rules.md");
        assertThat(sent(1, "system")).isEqualTo(sent(0, "system"));
    }

    @Test
    void whatIsActiveSurvivesAResumeAndAnEditIsPickedUp() throws IOException {
        write(root.resolve(".claude/skills/tidy/SKILL.md"), skill("", "Old words"));
        inTurn(
                        "web_fetch {'url':'http://a.test/'}",
                        "skill {'action':'activate','name':'web'}",
                        ACTIVATE,
                        "exec {'command':'cp new.md .claude/skills/tidy/SKILL.md'}")
                .says("Done");
        write(root.resolve("new.md"), skill("", "Quite new words"));
        Ran first = task("--mode", "full");
        inTurn("skill {'action':'deactivate','name':'web'}").says("Done");
        task("--resume", first.session());

        assertThat(results().get(0)).contains("Activate the skill web first");
        assertThat(sent(4, "system").get(0)).contains("Quite new words");
        assertThat(sent(5, "system").get(0)).contains("Quite new words");
        assertThat(results().get(1)).contains("web_fetch, through use_tool", "web_search, through use_tool");
        assertThat(toolsIn(6)).isEqualTo(toolsIn(0)).contains("skill").doesNotContain("web_fetch");
    }

    @Test
    void allowedToolsAreMappedAndPermitNothingAndEachFlawCostsOneWarning() throws IOException {
        write(
                root.resolve(".agents/skills/tidy/SKILL.md"),
                skill("allowed-tools: Read, Bash(touch a:*) Teleport\n", "Run it"));
        write(root.resolve(".agents/skills/broken/SKILL.md"), "No front matter");
        inTurn(ACTIVATE, "exec {'command':'touch a'}").says("Done");

        Ran ran = task();

        assertThat(ran.outcomes()).containsExactly("ok", "DENIED");
        assertThat(results().get(0)).contains("read, exec, process");
        assertThat(ran.notices())
                .satisfiesExactly(
                        broken -> assertThat(broken).contains("broken", "two lines of ---"),
                        odd -> assertThat(odd).endsWith("Teleport."));
    }

    @Test
    void aSkillMayBeSavedAsWindowsDoesAndUseAllOfYaml() throws IOException {
        String text =
                "\uFEFF---\nname: \"tidy\"\ndescription: >-\n  Räumt\n  auf\nallowed-tools:\n  - Glob\n---\nBody\n";
        Files.write(
                write(root.resolve(".agents/skills/x/SKILL.md"), ""),
                text.replace("\n", "\r\n").getBytes(UTF_16LE));

        assertThat(tenon("", "skills", "--json").out())
                .contains("\"tidy\",\"description\":\"Räumt auf\"", "[\"find\"]");
    }

    @Test
    void installsFromAFolderAZipOrAUrlAndRemoves() throws IOException {
        write(root.resolve("mine/SKILL.md"), skill("", "From a folder"));
        Path zip = zip(
                Map.of("pack-main/skills/x/SKILL.md", skill("", "From a zip").getBytes(UTF_8)));
        Path installed = folder.resolve("home/skills/tidy/SKILL.md");

        assertThat(tenon("", "skills", "install", "mine").code()).isZero();
        assertThat(tenon("", "skills", "install", zip.toString()).err()).contains("installed already", "--force");
        assertThat(installed).content().contains("From a folder");
        try (Site site =
                new Site().redirect("/a", "/a.zip").file("/a.zip", "application/zip", Files.readAllBytes(zip))) {
            assertThat(tenon("", "skills", "install", site.url("/a"), "--force").code())
                    .isZero();
        }
        assertThat(installed).content().contains("From a zip");
        assertThat(tenon("", "skills").out()).containsPattern("tidy +user +Use when");
        assertThat(tenon("", "skills", "remove", "..").code()).isEqualTo(1);
        assertThat(tenon("", "skills", "remove", "tidy").code()).isZero();
        assertThat(folder.resolve("home/skills")).isEmptyDirectory();
    }

    @Test
    void anArchiveThatClimbsOutOrIsTooLargeInstallsNothing() throws IOException {
        byte[] good = skill("", "Body").getBytes(UTF_8);

        assertThat(tenon(
                                "",
                                "skills",
                                "install",
                                zip(Map.of("SKILL.md", good, "../../../../out", good))
                                        .toString())
                        .err())
                .contains("leads out");
        assertThat(tenon(
                                "",
                                "skills",
                                "install",
                                zip(Map.of("SKILL.md", good, "big", new byte[51 << 20]))
                                        .toString())
                        .err())
                .contains("at most 50 MB");
        assertThat(folder.resolve("home/skills")).isEmptyDirectory();
        assertThat(folder.resolve("home/out")).doesNotExist();
    }

    @Test
    void theSettingsSkillChangesOnlyWhatIsHarmless() {
        inTurn(
                        "skill {'action':'activate','name':'settings'}",
                        "settings {'key':'temperature','value':'0.5'}",
                        "settings {'key':'temperature','value':'9'}",
                        "settings {'key':'mode','value':'full'}")
                .says("Done")
                .says("Again");

        assertThat(task().outcomes()).containsExactly("ok", "ok", "INVALID_ARGUMENT", "DENIED");
        task();
        assertThat(server.requests().get(5).path("temperature").asDouble()).isEqualTo(0.5);
    }

    @Test
    void aSkillThatIsTheUsersToCallIsHiddenUntilTheyNameIt() throws IOException {
        write(
                root.resolve(".agents/skills/deploy/SKILL.md"),
                "---\ndescription: Ships.\ndisable-model-invocation: true\n---\nPush it.");
        String activate = "skill {'action':'activate','name':'deploy'}";
        inTurn(activate).says("No");
        inTurn(activate).says("Done");

        assertThat(task().outcomes()).containsExactly("NOT_FOUND");
        assertThat(task("with deploy").outcomes()).containsExactly("ok");
    }
}
