package dev.tenon.web.internal.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.result.ToolResults;
import dev.tenon.web.internal.fetch.HostPolicy;
import dev.tenon.web.internal.fetch.StubbedWeb;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BrowserTest extends StubbedWeb {
    private BrowserTool tool;

    private void allowing(Mode mode, String... rules) throws IOException {
        HostPolicy hostPolicy = open(mode, rules);
        assumeTrue(Chromium.find(Optional.empty(), toolbox.programs()).isPresent(), "Chromium is not installed");
        tool = new BrowserTool(toolbox.programs(), Optional.empty(), hostPolicy);
    }

    @AfterEach
    void close() throws IOException {
        if (tool != null) {
            tool.close();
        }
    }

    private String act(String action, String more) throws IOException, InterruptedException {
        return call(tool, "{'action': '" + action + "'" + (more.isEmpty() ? "" : ", " + more) + "}");
    }

    private String open(String url) throws IOException, InterruptedException {
        return act("navigate", "'url': '" + url + "'");
    }

    private static String idOf(String label, String snapshot) {
        Matcher id = Pattern.compile("\\[(e\\d+)] " + label).matcher(snapshot);
        assertThat(id.find()).as(snapshot).isTrue();
        return "'id': '" + id.group(1) + "'";
    }

    @Test
    void usesAPageAsAPersonWould() throws Exception {
        site.page("/", """
                <title>Shop</title><h1>Cart</h1><img src=/gone.png alt=Logo>
                <label>Name <input id=n value=old></label><select id=s aria-label=Size><option>S<option>L</select>
                <div style="height:3000px"></div>
                <button onclick="alert('Sure?'); setTimeout(() => out.textContent = n.value + ' ' + s.value, 600)">Go</button><p id=out>
                """);
        allowing(Mode.FULL);

        String first = open(site.url("/"));
        assertThat(first)
                .startsWith("<untrusted")
                .contains("Tab 1: Shop", "heading \"Cart\"", "= old", "404", "/gone.png");
        String typed = act("type", idOf("textbox \"Name", first) + ", 'text': 'Zoë'");
        assertThat(act("click", idOf("button", first))).contains("STALE");
        String chosen = act("type", idOf("combobox", typed) + ", 'text': 'L'");
        assertThat(act("click", idOf("button", chosen))).contains("Accepted the dialog: Sure?");
        assertThat(act("wait", "'text': 'Zoë L'")).contains("Zoë L");
        assertThat(act("wait", "'text': 'never', 'timeoutMs': 50")).contains("NOT_FOUND");
        act("scroll", "'pixels': -9000");
        assertThat(act("cdp", "'method': 'Runtime.evaluate', 'params': '{\\'expression\\': \\'scrollY\\'}'"))
                .contains("\"value\":0");
        assertThat(ToolResults.picture(toolbox.prepare(tool, DevTools.object().put("action", "screenshot"))
                        .run()))
                .isPresent();

        assertThat(act("new", "")).contains("Tab 2");
        assertThat(act("tabs", "")).contains("1 " + site.url("/"), "2 (active) about:blank");
        assertThat(act("activate", "'tab': 1")).contains("Shop");
        assertThat(act("close", "'tab': 2")).contains("1 (active)").doesNotContain("about:blank");
    }

    @Test
    void usesTheControlsOfAnAppAndSaysWhenItCannot() throws Exception {
        site.page("/", """
                <input type=range aria-label=Level oninput="out.textContent = 'Level ' + value"><input type=date aria-label=Day>
                <li onclick="console.error('Saving %s failed', 'row', {status: 422}); veil.hidden = false">Row</li>
                <button>Under</button><p id=out></p><div id=veil hidden style="position:fixed; inset:0"></div>
                """);
        allowing(Mode.FULL);

        String page = act("type", idOf("slider", open(site.url("/"))) + ", 'text': '80'");
        assertThat(page).contains("Level 80");
        assertThat(act("type", idOf("button \"Under", page) + ", 'text': 'x'")).contains("takes no text");
        page = act("type", idOf("date", page) + ", 'text': '2030-12-31'");
        assertThat(page).contains("2030-12-31");
        page = act("click", idOf("listitem", page));
        assertThat(page).contains("Saving row failed Object {status: 422}");
        assertThat(act("click", idOf("button \"Under", page))).contains("lies under a <div>");
    }

    @Test
    void aPageFromElsewhereCannotSendToThisMachine() throws Exception {
        site.page("/", "<form method=post action=" + site.url("/sent") + "><button>Send</button></form>");
        allowing(Mode.FULL, "web(localhost)");

        assertThat(act("click", idOf("button", open(site.url("a.test", "/"))))).contains("Blocked POST");
        assertThat(site.visits()).noneMatch(visit -> visit.method().equals("POST"));
    }

    @Test
    void reachesOnlyPermittedHostsHoweverItIsLed() throws Exception {
        String other = site.url("b.test", "/leak");
        site.redirect("/away", other)
                .page(
                        "/",
                        "<img src=" + other + "><iframe src=" + other + "></iframe><a target=_blank href=" + other
                                + ">Out</a><script>new WebSocket('" + other.replace("http", "ws") + "')</script>");
        allowing(Mode.EDIT, "web(localhost)");

        String page = open(site.url("/"));
        assertThat(page).contains("Blocked GET " + other, "b.test needs permission");
        act("click", idOf("link", page));
        assertThat(open(other)).contains("DENIED", "--allow 'web(b.test)'");
        assertThat(open(site.url("/away"))).contains("did not load", "b.test needs permission");
        for (String inside : List.of("file:///", "chrome://version", "view-source:" + site.url("/"), "javascript:1")) {
            assertThat(open(inside)).contains("DENIED");
        }
        for (String method :
                List.of("Page.navigate", "Fetch.disable", "DOM.setFileInputFiles", "Target.createTarget")) {
            assertThat(act("cdp", "'method': '" + method + "'")).contains("DENIED");
        }
        assertThat(site.visits()).noneMatch(visit -> visit.target().equals("/leak"));
        assertThat(lookedUp).containsOnly("localhost");
    }

    @Test
    void aFormOffLocalhostIsSentOnlyWithPermission() throws Exception {
        site.page("/sent", "Thanks").page("/", """
                <form method=post action=/sent><input name=q aria-label=Q><button>Send</button></form>
                <a href=# onclick="document.forms[0].submit()">Sly</a>
                """);
        allowing(Mode.FULL, "web(localhost)");

        String page = open(site.url("a.test", "/"));
        assertThat(act("click", idOf("button", page))).contains("DENIED", "--allow 'submit(a.test)'");
        assertThat(act("type", idOf("textbox", page) + ", 'text': 'x', 'submit': true"))
                .contains("DENIED");
        assertThat(act("cdp", "'method': 'Runtime.evaluate'")).contains("DENIED");
        assertThat(act("click", idOf("link", page))).contains("Blocked POST");
        assertThat(site.visits()).noneMatch(visit -> visit.method().equals("POST"));
        assertThat(act("type", idOf("textbox", open(site.url("/"))) + ", 'text': 'x', 'submit': true"))
                .contains("Thanks");
        assertThat(lookedUp).containsOnly("a.test", "localhost");

        tool.close();
        allowing(Mode.FULL, "web(localhost)", "submit(a.test)");
        assertThat(act("click", idOf("button", open(site.url("a.test", "/"))))).contains("Thanks");
    }
}
