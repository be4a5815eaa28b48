package dev.tenon.app.chat;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What can be said after a slash. */
enum SlashCommand {
    HELP("", "Show this"),
    MODEL("[PROVIDER/NAME]", "Change the model"),
    MODE("[MODE]", "Show or change what the agent may do"),
    PLAN("[TASK]", "Stay read-only until you accept a plan"),
    DIFF("", "Show what this conversation has changed"),
    APPLY("[N] [FILE]", "Merge the edits that the last answer proposes"),
    UNDO("", "Take back the last turn's changes"),
    REWIND("[TURN]", "Go back to before a turn, with its changes"),
    PS("[stop N]", "List the commands that run as jobs, or stop one"),
    COMPACT("", "Make the context smaller now"),
    CONTEXT("", "Show what fills the window"),
    STATS("", "Show where the tokens went"),
    RESUME("[ID]", "Go on with another conversation"),
    NEW("", "Start a new conversation"),
    EXIT("", "Leave, as Ctrl-D does");

    final String arguments;
    final String help;

    SlashCommand(String arguments, String help) {
        this.arguments = arguments;
        this.help = help;
    }

    /** A message may well start with a path. */
    static boolean isMeantBy(String line) {
        return line.matches("(?s)/[\\p{L}\\d_:-]*(?:\\s.*)?");
    }

    static Optional<SlashCommand> named(String word) {
        String name =
                word.toLowerCase(Locale.ROOT).replaceFirst("^/quit$", "/exit").replaceFirst("^/clear$", "/new");
        return Stream.of(values())
                .filter(command -> command.toString().equals(name))
                .findFirst();
    }

    @Override
    public String toString() {
        return "/" + name().toLowerCase(Locale.ROOT);
    }
}
