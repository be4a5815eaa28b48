package dev.tenon.app.doctor;

import dev.tenon.agent.hooks.Webhooks;
import dev.tenon.agent.skills.Skills;
import dev.tenon.app.daemon.RunningDaemon;
import dev.tenon.app.launch.Console;
import dev.tenon.app.session.ModelOptions;
import dev.tenon.app.usage.UsageException;
import dev.tenon.base.files.Folders;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.model.Model;
import dev.tenon.source.language.Language;
import dev.tenon.source.syntax.SyntaxChecker;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.Settings;
import dev.tenon.tools.settings.WebhookSettings;
import dev.tenon.tools.toolbox.Toolbox;
import dev.tenon.web.WebTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Examines one workspace. A request goes to a model only if the options name one. */
public record Doctor(Console console, Path workspace, ModelOptions models) {
    /** Returns the findings. Those that need the settings are left out if they cannot be read. */
    public List<Check> examine(boolean testWebhooks) throws InterruptedException {
        List<Check> checks = new ArrayList<>(List.of(
                Check.ok("java", Runtime.version() + " in " + System.getProperty("java.home")),
                state(),
                daemon(),
                grammars()));
        try (Toolbox toolbox = console.setup(workspace, warning -> {}).open()) {
            checks.addAll(List.of(
                    settings(toolbox.settings()),
                    model(toolbox.settings()),
                    sandbox(toolbox),
                    browser(toolbox),
                    skills(toolbox)));
            checks.addAll(ProjectChecks.of(toolbox));
            checks.addAll(programs(toolbox));
            if (checks.stream().noneMatch(check -> check.name().equals("model") && check.isFailure())) {
                Optional<Model> named = models.openNamed(console, toolbox.settings());
                checks.addAll(named.isPresent() ? ModelCheck.of(named.get()) : List.of());
            }
            for (WebhookSettings webhook : toolbox.settings().webhooks()) {
                checks.add(webhook(webhook, testWebhooks));
            }
        } catch (IOException | UsageException e) {
            checks.add(Check.failed(
                    "settings",
                    e instanceof IOException ? ErrorMessages.describe(e) : String.valueOf(e.getMessage()),
                    "Correct that, and run this again."));
        }
        return checks;
    }

    private Check state() {
        try {
            Files.delete(Files.createTempFile(Folders.createPrivate(console.home()), "probe", ""));
            return Check.ok("state", console.home().toString());
        } catch (IOException e) {
            return Check.failed(
                    "state", ErrorMessages.describe(e), "Set TENON_HOME to a folder that you can write to.");
        }
    }

    private Check daemon() {
        if (console.variable("TENON_DAEMON").equals(Optional.of("off"))) {
            return Check.ok("daemon", "Turned off by TENON_DAEMON.");
        }
        if (!Files.isExecutable(Path.of("/usr/bin/perl")) || !Files.isDirectory(Path.of("/proc/self/ns"))) {
            return Check.missing("daemon", "Each command starts Java anew.", "The daemon needs Linux and Perl.");
        }
        try {
            return Check.ok(
                    "daemon",
                    RunningDaemon.allIn(console.home()).stream()
                            .map(daemon -> daemon.describe().lines().findFirst().orElse(""))
                            .reduce((one, other) -> one + "; " + other)
                            .orElse("Not running. The next tool command starts it, unless that runs in a sandbox."));
        } catch (IOException e) {
            return Check.failed("daemon", ErrorMessages.describe(e), "Set TENON_DAEMON=off.");
        }
    }

    private static Check grammars() {
        List<Language> all = Language.all().stream()
                .filter(language -> !language.grammar().isEmpty())
                .toList();
        List<String> broken = all.stream()
                .filter(language -> !SyntaxChecker.canParse(language))
                .map(Language::name)
                .toList();
        return broken.isEmpty()
                ? Check.ok("grammars", all.size() + " languages")
                : Check.missing(
                        "grammars",
                        "These do not load, so edits are checked by their brackets alone: " + String.join(", ", broken),
                        "They need Linux with glibc, macOS or x64 Windows, and a cache folder in which programs may run.");
    }

    private static Check settings(Settings settings) {
        Path file = settings.folder().resolve("settings.json");
        return settings.untrusted().isEmpty()
                ? Check.ok("settings", file + (Files.exists(file) ? "" : " (not there; the defaults hold)"))
                : Check.missing(
                        "settings",
                        "The project's " + String.join(", ", settings.untrusted()) + " are ignored.",
                        "Run 'tenon trust'.");
    }

    private Check model(Settings settings) throws InterruptedException {
        try {
            return models.open(console, settings, Optional.empty())
                    .map(Model::profile)
                    .map(profile -> Check.ok(
                            "model",
                            profile.name() + (profile.baseUrl().isEmpty() ? "" : " at " + profile.baseUrl())
                                    + ", window " + profile.window()
                                    + (profile.price().isEmpty() ? ", price unknown" : "")))
                    .orElseGet(
                            () -> Check.missing(
                                    "model",
                                    "None is set. apply, search and the servers for tools need none.",
                                    "For the agent, set ANTHROPIC_API_KEY, OPENAI_API_KEY or GEMINI_API_KEY, or \"model\" in the settings."));
        } catch (UsageException e) {
            return Check.failed(
                    "model", String.valueOf(e.getMessage()), "Correct --model, TENON_MODEL or the settings.");
        }
    }

    private static Check sandbox(Toolbox toolbox) {
        toolbox.setMode(Mode.AUTO);
        return toolbox.hasSandbox()
                ? Check.ok("sandbox", "Commands can be confined, so --mode auto runs them unasked.")
                : Check.missing(
                        "sandbox",
                        "Commands cannot be confined, so --mode auto asks about them.",
                        toolbox.programs().find("bwrap").isPresent()
                                ? "bubblewrap is installed and does not start. Allow it user namespaces."
                                : "On Linux, install bubblewrap. Windows has no sandbox.");
    }

    private static Check browser(Toolbox toolbox) {
        return WebTools.findBrowser(toolbox)
                .map(program -> Check.ok("browser", program.toString()))
                .or(() -> toolbox.settings()
                        .browser()
                        .map(name -> Check.failed(
                                "browser", name + " is not found.", "Correct \"browser\" in the settings.")))
                .orElseGet(
                        () -> Check.missing(
                                "browser",
                                "None was found, so the agent cannot check web apps.",
                                "On Linux or macOS, install Chromium or Chrome, or name one under \"browser\" in the settings."));
    }

    /** Returns a failure for each program or key that the settings need and that is not there. */
    private static List<Check> programs(Toolbox toolbox) {
        Settings settings = toolbox.settings();
        Stream<Check> programs = settings.programs().stream()
                .filter(name -> !name.contains("${")
                        && toolbox.programs().find(name).isEmpty()
                        && !Files.isExecutable(toolbox.root().resolve(name)))
                .map(name -> Check.failed(
                        "program",
                        "The settings name '" + name + "', which is not found.",
                        name.contains(" ")
                                ? "Give each of its arguments as a string of its own."
                                : "Install it, or give its full path."));
        Stream<Check> key = settings
                .searchEngine()
                .filter(engine -> engine.isBrave() && !toolbox.environment().containsKey("BRAVE_API_KEY"))
                .map(engine -> Check.failed("search", "Brave has no key.", "Set BRAVE_API_KEY."))
                .stream();
        return Stream.concat(programs, key).toList();
    }

    private static Check skills(Toolbox toolbox) throws IOException {
        List<String> warnings = new ArrayList<>();
        int count = new Skills(toolbox, warnings::add).list().size();
        return warnings.isEmpty()
                ? Check.ok("skills", count + " found")
                : Check.missing("skills", String.join(" ", warnings), "Correct or remove them.");
    }

    private Check webhook(WebhookSettings webhook, boolean test) throws InterruptedException {
        try {
            if (test) {
                Webhooks.sendTestEvent(webhook, workspace, console.environment());
            }
            return Check.ok(
                    "webhook", webhook + (test ? " took a test event." : "; --test-webhooks sends it an event."));
        } catch (IOException e) {
            return Check.failed(
                    "webhook", webhook + ": " + ErrorMessages.describe(e), "Check its URL in the settings.");
        }
    }
}
