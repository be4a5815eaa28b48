package dev.tenon.app.chat;

import dev.tenon.app.usage.UsageException;
import dev.tenon.base.text.NameSuggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What can be said after a slash. */
enum SlashCommand {
    HELP("", "Show this"),
    MODEL("[PROVIDER/NAME]", "Change the model"),
    MODE("[MODE]", "Show or change what the agent may do"),
    PLAN("[TASK]", "Stay read-only until you accept a plan"),
    DIFF("", "Show what this conversation's edits changed"),
    APPLY("[N] [FILE]", "Merge the edits that the last answer proposes"),
    UNDO("", "Take back the last turn's edits"),
    REWIND("[TURN]", "Go back to before a turn, with its edits"),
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
        return line.matches("(?s)/[a-zA-Z]*(?:\\s.*)?");
    }

    static SlashCommand named(String word) {
        List<String> names = Arrays.stream(values()).map(SlashCommand::toString).toList();
        int at = names.indexOf(
                word.toLowerCase(Locale.ROOT).replace("/quit", "/exit").replace("/clear", "/new"));
        if (at < 0) {
            throw new UsageException("There is no command " + word + "." + NameSuggestions.suggestion(word, names)
                    + " /help lists them.");
        }
        return values()[at];
    }

    @Override
    public String toString() {
        return "/" + name().toLowerCase(Locale.ROOT);
    }
}
