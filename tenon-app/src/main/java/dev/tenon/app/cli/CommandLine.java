package dev.tenon.app.cli;

import static java.util.stream.Collectors.joining;

import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.usage.Help;
import dev.tenon.app.usage.Options;
import dev.tenon.app.usage.UsageException;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.base.text.NameSuggestions;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the command in a command line, runs it, and words its errors. */
public final class CommandLine {
    /** The first word with which the scripts for shells ask what can follow the other words. */
    private static final String COMPLETE = "--complete";

    private final Console console;

    /** The words that do not name the command. */
    private final List<String> words;

    private CommandName subcommand = CommandName.CHAT;

    public CommandLine(Console console, String... args) {
        this.console = console;
        words = new ArrayList<>(List.of(args));
    }

    /** Returns the exit code. */
    public int run() {
        try {
            return dispatch();
        } catch (UsageException | InvalidPathException e) {
            // A message of several lines says by itself what to do.
            String message = String.valueOf(e.getMessage());
            console.warn(message + (message.contains("\n") ? "" : "\nSee '" + subcommand.title() + " --help'."));
            return Command.WRONG_USAGE;
        } catch (InterruptedException e) {
            return Command.INTERRUPTED;
        } catch (IOException | RuntimeException | StackOverflowError | LinkageError e) {
            console.warn(ErrorMessages.describe(e));
            return Command.FAILED;
        } catch (OutOfMemoryError e) {
            console.warn("out of memory. Give Java more, as with TENON_JAVA_OPTS=-Xmx4g.");
            return Command.FAILED;
        } finally {
            console.out().flush();
        }
    }

    private int dispatch() throws IOException, InterruptedException {
        if (takeWord(0, COMPLETE)) {
            complete().forEach(console.out()::println);
            return Command.DONE;
        }
        boolean help = takeWord(0, "help");
        takeVerb();
        Command command = subcommand.command(console);
        List<String> options = words.contains("--") ? words.subList(0, words.indexOf("--")) : words;
        if (help || options.contains("--help") || options.contains("-h")) {
            console.out().print(help(command.usage));
            return Command.DONE;
        }
        if (subcommand == CommandName.CHAT
                && (options.contains("--version") || options.contains("-V") || options.equals(List.of("version")))) {
            console.out().println("tenon " + Console.version());
            return Command.DONE;
        }
        refuseStrayVerb(command.usage);
        return isDoneAlready() ? Command.DONE : command.run(words);
    }

    /** The client sets this variable to a change's id and workspace, if the daemon ended while making it. */
    private boolean isDoneAlready() throws IOException, InterruptedException {
        Optional<String[]> change = console.variable("TENON_UNSETTLED_CHANGE")
                .map(text -> text.split(" ", 2))
                .filter(parts -> parts.length == 2);
        if (change.isEmpty()) {
            return false;
        }
        try (Toolbox toolbox =
                console.setup(Path.of(change.get()[1]), warning -> {}).open()) {
            boolean landed = toolbox.hasLanded(change.get()[0]);
            if (landed) {
                console.warn("the change was made, as " + change.get()[0]
                        + ", but the daemon ended before it could show it.");
            }
            return landed;
        }
    }

    /** Only -C and --add-dir may stand before a command's words. */
    private void takeVerb() {
        int at = 0;
        while (at < words.size()) {
            String word = words.get(at);
            Optional<CommandName> next = next(word);
            if (next.isPresent()) {
                subcommand = next.get();
                words.remove(at);
            } else if (word.startsWith("-C") || word.startsWith("--add-dir")) {
                at += word.equals("-C") || word.equals("--add-dir") ? 2 : 1;
            } else {
                if (subcommand == CommandName.SESSIONS || subcommand == CommandName.SKILLS) {
                    takeWord(at, "list");
                }
                return;
            }
        }
    }

    private boolean takeWord(int at, String word) {
        boolean there = at < words.size() && words.get(at).equals(word);
        if (there) {
            words.remove(at);
        }
        return there;
    }

    private Optional<CommandName> next(String word) {
        return subcommand.next().stream()
                .filter(each -> each.word().equals(word))
                .findFirst();
    }

    private List<String> nextWords() {
        return subcommand.next().stream().map(CommandName::word).toList();
    }

    /** A command that has others below it takes no single word, so such a word was meant to be one of those. */
    private void refuseStrayVerb(Options usage) {
        for (int at = 0;
                at < words.size() && !subcommand.next().isEmpty();
                at += usage.takesValue(words.get(at)) ? 2 : 1) {
            String word = words.get(at);
            if (next(word).isPresent()) {
                throw new UsageException("options go after the command, as in: " + subcommand.title() + " " + word + " "
                        + words.get(0) + " ...");
            }
            if (subcommand == CommandName.CHAT
                    && (word.equals("--") || word.strip().matches("(?s)/.+|.*\\s.*"))
                    && !word.matches("(?s)--?\\w.*")) {
                return;
            }
            if (!word.startsWith("-")) {
                String suggestion = NameSuggestions.suggestion(word, nextWords());
                throw new UsageException("there is no command '" + word + "'."
                        + (suggestion.isEmpty() && subcommand == CommandName.CHAT
                                ? " A task is several words, in quotes."
                                : suggestion));
            }
        }
    }

    private String help(Options usage) {
        return Help.of(subcommand.title(), subcommand.summary, usage)
                + (subcommand == CommandName.CHAT ? Help.row("-V, --version", "Print the version.") : "")
                + (subcommand.next().isEmpty() ? "" : "\nCommands, each with its own --help:\n")
                + subcommand.next().stream()
                        .map(each -> Help.row(each.word(), each.summary))
                        .collect(joining());
    }

    /** Returns the endings of the last word. With none, a shell offers files. */
    private List<String> complete() {
        String begun = words.isEmpty() ? "" : words.remove(words.size() - 1);
        takeVerb();
        Options usage = subcommand.command(console).usage;
        String last = words.isEmpty() ? "" : words.get(words.size() - 1);
        List<String> all = begun.startsWith("-") || usage.takesValue(last) ? usage.after(last) : nextWords();
        return all.stream().filter(word -> word.startsWith(begun)).toList();
    }
}
