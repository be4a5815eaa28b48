package dev.tenon.agent.internal.skill;

import dev.tenon.model.internal.http.Proxy;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.internal.box.Toolbox;
import dev.tenon.tools.internal.browser.BrowserTool;
import dev.tenon.tools.internal.settings.Settings;
import dev.tenon.tools.internal.web.Downloads;
import dev.tenon.tools.internal.web.FetchTool;
import dev.tenon.tools.internal.web.Reach;
import dev.tenon.tools.internal.web.WebSearchTool;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The tools that few tasks need. The model is told of each only while its skill is active. */
public final class SkillTools implements Closeable {
    private static final Map<String, String> SKILL_OF =
            Map.of("web_fetch", "web", "web_search", "web", "browser", "browser", "settings", "settings");

    private final BrowserTool browser;

    /** Adds them to a toolbox. {@code model} gives the name of the model that answers. */
    public SkillTools(Toolbox toolbox, Supplier<String> model) {
        Settings settings = toolbox.settings();
        Downloads downloads = downloads(toolbox::permits, toolbox.environment());
        browser = new BrowserTool(toolbox.programs(), settings.browser(), downloads.reach());
        toolbox.add(new FetchTool(downloads, toolbox::pageSize));
        toolbox.add(new WebSearchTool(
                downloads,
                settings.searchEngine(),
                toolbox.environment().getOrDefault("BRAVE_API_KEY", "").strip()));
        toolbox.add(browser);
        toolbox.add(new SettingsTool(toolbox, model));
    }

    static Optional<String> skillOf(String tool) {
        return Optional.ofNullable(SKILL_OF.get(tool));
    }

    /** Returns a way to the web through the proxy that the environment names. */
    static Downloads downloads(Predicate<Effect> permits, Map<String, String> environment) {
        return new Downloads(
                new Reach(permits, InetAddress::getAllByName),
                uri -> Proxy.to(uri, environment).map(Proxy::uri));
    }

    @Override
    public void close() throws IOException {
        browser.close();
    }
}
