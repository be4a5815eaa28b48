package dev.tenon.apply;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.apply.internal.MergeEngine;
import dev.tenon.apply.internal.text.MergedText;
import org.junit.jupiter.api.Test;

class PatchFormsTest {
    private static final String PAGE = "# T\n\nold\n\n```sh\nx\n```\n";
    private static final String DIFF = "--- a/a.md\n+++ b/a.md\n@@ -3 +3 @@\n-old\n+new\n";
    private static final String GIT = "diff --git a/a.md b/a.md\n" + DIFF;
    private static final String TWINS = "def a():\n    p = 1\n    return 0\n\ndef b():\n    q = 1\n    return 0\n";

    @Test
    void aPatchIsFoundInWhatSurroundsIt() {
        for (String edit : new String[] {
            "a.md\n```markdown\n" + block("old\n", "new\n") + "```\n",
            "Here is the patch:\n```diff\n" + DIFF + "```\nThat is all.\n",
            "```\n" + DIFF + "```\n",
            DIFF + "\nThis renews the page.\n",
            "commit 1234abc\nAuthor: A <a@b>\nDate: Mon\n\n    x\n\n" + GIT,
            "From 1234abc Mon Sep 17\nFrom: A\nSubject: x\n\n---\n a.md | 2 +-\n\n" + GIT + "-- \n2.39.0\n"
        }) {
            assertThat(merged("a.md", PAGE, edit)).as(edit).isEqualTo(PAGE.replace("old", "new"));
        }
    }

    @Test
    void aPatchAfterOtherTextIsNeverWrittenIntoTheFile() {
        assertThat(refused("a.md", PAGE, "# Plan\n- one\n- two\n" + DIFF)).contains("Send the patch alone");
        assertThat(refused("b.md", "text\n", "Try this:\n```diff\n" + DIFF + "```\n"))
                .contains("patch for a.md");
    }

    @Test
    void aLazyEditCanPartItsHunksAsADiffDoes() {
        assertThat(merged(
                        "a.py", TWINS, "# ... existing code ...\n-    p = 1\n+    p = 2\n@@\n-    q = 1\n+    q = 2\n"))
                .isEqualTo(TWINS.replace("= 1", "= 2"));
    }

    @Test
    void aDiffIsTheContentOfAPatchFileUnlessItNamesThatFile() {
        assertThat(merged("a.patch", "", DIFF)).isEqualTo(DIFF);
        assertThat(merged("a.patch", "old\n", DIFF.replace("a.md", "a.patch"))).isEqualTo("new\n");
    }

    @Test
    void aHunkStaysOutOfAnotherFunctionThanItNames() {
        String file = "def a():\n\n    return 0\n\ndef b():\n    return 5\n";
        assertThat(refused("a.py", file, envelope("@@ def b():\n-    return 0\n+    return 6\n")))
                .contains("def b");
        refused("a.py", file, envelope("@@ def a():\n-    return 5\n+    return 6\n"));
        refused("a.py", file, envelope("@@ def c():\n-    return 5\n+    return 6\n"));
        refused("a.py", file, "@@ -6 +6 @@ def b():\n-    return 0\n+    return 5\n");
        String getter = "def get_b(self):\n    x = load()\n    return x\n";
        refused("a.py", getter.replace("_b", "_a"), block(getter, getter.replace("return x", "return None")));
    }

    @Test
    void theOrderOfAnEnvelopesHunksChoosesAmongMatches() {
        String second = "@@\n-    return 0\n+    return 5\n";
        assertThat(merged("a.py", TWINS, envelope("@@\n-    q = 1\n+    q = 2\n" + second)))
                .endsWith("return 0\n\ndef b():\n    q = 2\n    return 5\n");
        assertThat(merged("a.py", TWINS, envelope("@@\n def a():\n" + second)))
                .isEqualTo(TWINS.replaceFirst("return 0", "return 5"));
        assertThat(merged("a.py", "x = 1\n", envelope("@@\n+y = 2\n"))).isEqualTo("x = 1\ny = 2\n");
    }

    @Test
    void blankLinesCountLikeOthers() {
        assertThat(merged("a.txt", "a\n\nb\n", "@@ -2 +2 @@\n-\n+X\n")).isEqualTo("a\nX\nb\n");
        assertThat(merged("a.txt", "a\n\n\nb\n", "@@ -2 +1,0 @@\n-\n")).isEqualTo("a\n\nb\n");
        assertThat(merged("a.txt", "\n\nz\n", "@@ -1,2 +1,3 @@\n \n+X\n \n")).isEqualTo("\nX\n\nz\n");
        assertThat(merged("a.txt", "a\nb\n", "@@\n a\n+x\n\n+y\n b\n")).isEqualTo("a\nx\n\ny\nb\n");
        refused("a.txt", "a\nb\n", "@@ -2 +2 @@\n-\n+X\n");
    }

    @Test
    void aDiffDecidesOnTheLastLineEnd() {
        String none = "\\ No newline at end of file\n";
        assertThat(merged("a.txt", "b", "@@ -1 +1 @@\n-b\n" + none + "+b\n")).isEqualTo("b\n");
        assertThat(merged("a.txt", "b\n", "@@ -1 +1 @@\n-b\n+c\n" + none)).isEqualTo("c");
    }

    @Test
    void linesThatLookLikeMarksAreText() {
        assertThat(merged("a.txt", "a\n-- old\n", "@@ -1,2 +1,2 @@\n a\n--- old\n+++ new\n"))
                .isEqualTo("a\n++ new\n");
        assertThat(merged("a.rst", "Title\n=====\n", block("Title\n=====\n", "Other\n=====\n")))
                .isEqualTo("Other\n=====\n");
    }

    @Test
    void aBlockCanBeAPartOfOneLineButNotOfAWord() {
        assertThat(merged("a.py", "x = foo(1)\n", block("foo(1)\n", "foo(2)\n")))
                .isEqualTo("x = foo(2)\n");
        refused("a.py", "x = 100\n", block("x = 10\n", "x = 20\n"));
    }

    @Test
    void aDiffThatStopsBeforeItsNewLinesIsRefused() {
        assertThat(refused("a.txt", "a\nb\nc\n", "@@ -1,3 +1,3 @@\n a\n-b\n-c\n"))
                .contains("cut off");
        assertThat(merged("a.txt", "a\nb\nc\n", "@@ -1,3 +1 @@\n a\n-b\n-c\n")).isEqualTo("a\n");
    }

    @Test
    void anApplyModelsAnswerKeepsTheBlankLinesAtTheEnd() {
        assertThat(MergeEngine.checkModelMerge(
                        "a.py", "a = 1\nb = 2\n\n\n", "a = 1\nb = 3\n", "", "a = 1\nb = 3\n\n\n"))
                .isInstanceOfSatisfying(
                        MergedText.class, draft -> assertThat(draft.text()).isEqualTo("a = 1\nb = 3\n\n\n"));
    }

    private static String block(String old, String replacement) {
        return "<<<<<<< SEARCH\n" + old + "=======\n" + replacement + ">>>>>>> REPLACE\n";
    }

    private static String envelope(String hunks) {
        return "*** Begin Patch\n*** Update File: a.py\n" + hunks + "*** End Patch\n";
    }

    private static String merged(String path, String original, String update) {
        MergeResult result = Merger.merge(original, new Edit(path, update));
        return result instanceof MergeResult.Merged merged ? merged.text() : result.toString();
    }

    private static String refused(String path, String original, String update) {
        MergeResult result = Merger.merge(original, new Edit(path, update));
        assertThat(result).as(update).isInstanceOf(MergeResult.Refused.class);
        return ((MergeResult.Refused) result).message();
    }
}
