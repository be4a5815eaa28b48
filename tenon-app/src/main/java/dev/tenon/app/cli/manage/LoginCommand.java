package dev.tenon.app.cli.manage;

import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.mcp.oauth.OAuthLogin;
import dev.tenon.app.mcp.oauth.OAuthTokens;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.UsageException;
import dev.tenon.shell.process.Programs;
import dev.tenon.tools.settings.McpSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code tenon mcp login} and {@code logout}: the user's tokens for an MCP server. */
public final class LoginCommand extends Command {
    private final Option<String> name =
            usage.operand("SERVER", "Its name in the settings.").required();
    private final boolean signsIn;

    public LoginCommand(Console console, boolean signsIn) {
        super(console);
        this.signsIn = signsIn;
    }

    @Override
    public int run() throws IOException, InterruptedException {
        McpSettings server = console.settings(workspace()).mcpServers().stream()
                .filter(each -> each.name().equals(name.get()) && !each.url().isEmpty())
                .findFirst()
                .orElseThrow(() -> new UsageException("no MCP server with a \"url\" is called '" + name.get()
                        + "'. A project's own need 'tenon trust' first."));
        String url = UsageException.ifInvalid(() -> McpSettings.filled(server.url(), console.environment()));
        OAuthTokens tokens = new OAuthTokens(console.settingsFolder(), server.name(), url, console.environment());
        if (signsIn) {
            new OAuthLogin(server, url, tokens, console.environment()).run(this::visit);
        }
        console.out()
                .println((signsIn ? "Signed in to " : tokens.delete() ? "Signed out of " : "You were not signed in to ")
                        + server.name() + ".");
        return DONE;
    }

    private void visit(String address) {
        console.err().println("Sign in at this address:\n" + ControlCharacters.escape(address));
        Programs programs = new Programs(console.environment());
        Optional<String> browser = console.variable("BROWSER")
                .or(() -> programs.find("xdg-open")
                        .or(() -> programs.find("open"))
                        .map(Path::toString)
                        .filter(any -> console.watched()));
        try {
            if (browser.isPresent()) {
                programs.prepare(List.of(browser.get(), address), console.folder(), "browser")
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start();
            }
        } catch (IOException e) {
            console.warn("the browser did not start. Open the address yourself.");
        }
    }
}
