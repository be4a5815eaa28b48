package dev.tenon.app.chat;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.launch.StoredKeys;
import dev.tenon.app.session.ModelOptions;
import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.Model;
import dev.tenon.model.catalog.Provider;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Guides the user to a model. */
record ModelPicker(Tty tty, ChatSession session) {
    /** Returns the model that is set or found, or else one that the user chooses now. */
    Model model(Optional<StoredConversation> earlier) throws IOException, InterruptedException {
        Optional<Model> set = session.models.open(
                session.console(),
                session.settings(),
                earlier.isPresent() ? earlier.get().lastModel() : Optional.empty());
        if (set.isPresent()) {
            return set.get();
        }
        tty.say(Style.BOLD, "Welcome to Tenon. It needs a model, and found no API key and no local server.");
        return choose().orElseThrow(() -> new UsageException(ModelOptions.HOW_TO_SET_ONE));
    }

    /** Asks until the answers make a model; nothing if the user backs out. */
    Optional<Model> choose() throws IOException {
        List<Provider> providers = List.of(Provider.values());
        for (int at = 0; at < providers.size(); at++) {
            tty.print(TextWrapping.cut(
                    Style.join(
                            Style.ACCENT.of("%3d  ".formatted(at + 1)),
                            Style.PLAIN.of("%-17s".formatted(providers.get(at))),
                            Style.DIM.of(describe(providers.get(at)))),
                    tty.width()));
        }
        while (true) {
            Optional<String> answer =
                    tty.ask("Which provider? ", "", false).map(String::strip).filter(text -> !text.isEmpty());
            try {
                return answer.isEmpty()
                        ? Optional.empty()
                        : open(QuestionPrompts.chosen(answer.get(), providers)
                                .orElseGet(() -> Provider.of(answer.get() + "/NAME")));
            } catch (IllegalArgumentException | UsageException e) {
                tty.say(Style.BAD, String.valueOf(e.getMessage()));
            }
        }
    }

    private String describe(Provider provider) {
        if (provider.isLocal()) {
            return "on this machine";
        }
        if (provider.isCloud()) {
            return "with your cloud account";
        }
        return provider.hasKey(session.console().environmentWithKeys())
                ? "its key is set"
                : "needs " + provider.keyVariable() + (provider == Provider.OPENAI ? "; or any compatible server" : "");
    }

    private Optional<Model> open(Provider provider) throws IOException {
        boolean hadKey = provider.hasKey(session.console().environmentWithKeys());
        Optional<String> url = provider.isLocal() || provider == Provider.OPENAI || provider == Provider.AZURE
                ? tty.ask("Its address: ", provider.defaultUrl(), false)
                : Optional.of(provider.defaultUrl());
        if (url.isEmpty() || (!provider.isLocal() && !askForKey(provider))) {
            return Optional.empty();
        }
        Optional<String> name = tty.ask("The model's name: ", provider.defaultModel(), false)
                .map(model -> provider + "/" + model.strip());
        if (name.isEmpty()) {
            return Optional.empty();
        }
        String own =
                url.get().strip().equals(provider.defaultUrl()) ? "" : url.get().strip();
        Model model = session.models.open(
                name.get(),
                session.console(),
                session.settings(),
                Optional.of(new LogEntry.ModelChange(name.get(), own)));
        Optional<String> typed =
                session.console().variable(provider.keyVariable()).filter(key -> !hadKey);
        boolean stored = typed.isPresent() && offerToStore(provider, typed.get());
        // A model whose key is gone at the next start would only be in the way.
        if (session.settings().model().isEmpty()
                && (provider.isLocal() || provider.isCloud() || stored || !own.isEmpty())) {
            tty.say(Style.DIM, "Saved as your model in " + session.settings().saveModel(name.get(), own) + ".");
        }
        return Optional.of(model);
    }

    private boolean askForKey(Provider provider) throws IOException {
        if (provider.hasKey(session.console().environmentWithKeys())
                || provider == Provider.VERTEX
                || provider == Provider.BEDROCK) {
            return true;
        }
        Optional<String> key =
                tty.ask("Your key (" + provider.keyVariable() + "): ", "", true).map(String::strip);
        key.ifPresent(secret -> session.set(provider.keyVariable(), secret));
        return key.isPresent();
    }

    private boolean offerToStore(Provider provider, String key) throws IOException {
        boolean agreed = tty.ask("Store the key, in a file that only you can read? [y/N] ", "", false)
                .filter(answer -> answer.strip().matches("(?i)y(?:es)?"))
                .isPresent();
        tty.say(
                Style.DIM,
                agreed
                        ? "Stored in "
                                + new StoredKeys(session.console().settingsFolder()).save(provider.keyVariable(), key)
                                + "."
                        : "The key lasts for this chat. To keep it, set " + provider.keyVariable()
                                + " in your shell's profile.");
        return agreed;
    }
}
