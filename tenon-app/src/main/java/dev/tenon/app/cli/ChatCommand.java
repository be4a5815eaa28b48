package dev.tenon.app.cli;

import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.chat.Chat;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.session.ModelOptions;
import dev.tenon.app.session.Preloading;
import dev.tenon.app.session.ResumeOptions;
import dev.tenon.app.usage.Option;
import java.io.IOException;
import java.util.Optional;

/** {@code tenon} alone: the chat. */
final class ChatCommand extends Command {
    private final Option<String> task = usage.operand("TASK", "What to do first: several words, in quotes.");
    private final ModelOptions models = new ModelOptions(usage);
    private final PermissionOptions permissions = new PermissionOptions(usage);
    private final ResumeOptions resume = new ResumeOptions(usage);

    ChatCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {
        Preloading.start();
        Optional<StoredConversation> earlier = resume.find(console, workspace());
        Chat.run(
                console,
                workspaceOf(earlier),
                models,
                permissions,
                earlier,
                task.value().orElse(""));
        return DONE;
    }
}
