package dev.tenon.app.chat;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.launch.ModelOptions;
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
        return session.console().variable(provider.keyVariable()).isPresent()
                ? "its key is set"
                : "needs " + provider.keyVariable() + (provider == Provider.OPENAI ? "; or any compatible server" : "");
    }

    private Optional<Model> open(Provider provider) throws IOException {
        Optional<String> url = provider.isLocal() || provider == Provider.OPENAI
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
        // A model whose key is gone at the next start would only be in the way.
        if (session.settings().model().isEmpty() && (provider.isLocal() || !own.isEmpty())) {
            tty.say(Style.DIM, "Saved as your model in " + session.settings().saveModel(name.get(), own) + ".");
        }
        return Optional.of(model);
    }

    private boolean askForKey(Provider provider) throws IOException {
        if (session.console().variable(provider.keyVariable()).isPresent()) {
            return true;
        }
        tty.say(
                Style.DIM,
                "Tenon stores no key. To keep one, add this to your shell's profile:\n  export "
                        + provider.keyVariable() + "=...");
        Optional<String> key = tty.ask("A key for now: ", "", true);
        key.ifPresent(secret -> session.set(provider.keyVariable(), secret.strip()));
        return key.isPresent();
    }
}
