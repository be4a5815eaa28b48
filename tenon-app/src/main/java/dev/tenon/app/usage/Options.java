package dev.tenon.app.usage;

import dev.tenon.base.text.NameSuggestions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What one command takes. Options stand anywhere before {@code --}, as {@code --name value} or {@code --name=value}. */
public final class Options {
    final List<Option<?>> options = new ArrayList<>();
    final List<Option<?>> operands = new ArrayList<>();

    /** Declares an option without a value. Its spellings are given as in {@code "-i --ignore-case"}. */
    public Option<String> flag(String names, String help) {
        return option(names, "", help);
    }

    public Option<String> option(String names, String label, String help) {
        return option(names, label, help, Function.identity());
    }

    /** Declares an option whose parser refuses a value with an IllegalArgumentException. */
    public <T> Option<T> option(String names, String label, String help, Function<String, T> parser) {
        Option<T> option = new Option<>(List.of(names.split(" ", -1)), label, help, parser);
        options.add(option);
        return option;
    }

    public Option<String> operand(String label, String help) {
        return operand(label, help, Function.identity());
    }

    public <T> Option<T> operand(String label, String help, Function<String, T> parser) {
        Option<T> operand = new Option<>(List.of(), label, help, parser);
        operands.add(operand);
        return operand;
    }

    /**
     * Gives each option and operand its values.
     *
     * @throws UsageException if the words do not fit
     */
    public void read(List<String> words) {
        Deque<String> left = new ArrayDeque<>(words);
        while (!left.isEmpty()) {
            String word = left.remove();
            if (word.equals("--")) {
                left.forEach(this::takeOperand);
                left.clear();
            } else if (isOption(word)) {
                takeOption(word, left);
            } else {
                takeOperand(word);
            }
        }
        for (Option<?> operand : operands) {
            if (operand.required && !operand.isGiven()) {
                throw new UsageException(operand.label + " is missing. " + operand.help);
            }
        }
    }

    /** Returns what may follow a word: the values of an option, or else the options. */
    public List<String> after(String word) {
        return named(word)
                .filter(option -> !option.label.isEmpty())
                .map(option -> option.choices)
                .orElseGet(this::names);
    }

    /** Tells whether a word is an option that takes the next as its value. */
    public boolean takesValue(String word) {
        return named(word).filter(option -> !option.label.isEmpty()).isPresent();
    }

    /** A task can start with a dash, as a list does, and so can a negative number. */
    private static boolean isOption(String word) {
        return word.length() > 1
                && word.charAt(0) == '-'
                && (word.charAt(1) == '-' || Character.isLetter(word.charAt(1)));
    }

    private void takeOption(String word, Deque<String> left) {
        boolean isShort = !word.startsWith("--");
        int end = isShort ? 2 : (word + "=").indexOf('=');
        String name = word.substring(0, end);
        String rest = word.substring(end);
        Option<?> option = named(name).orElseThrow(() -> unknown(isShort ? word : name));
        if (option.label.isEmpty()) {
            if (!rest.isEmpty() && !isShort) {
                throw new UsageException(name + " takes no value");
            }
            if (!rest.isEmpty()) {
                if (named("-" + rest.charAt(0)).isEmpty()) {
                    throw unknown(word);
                }
                left.push("-" + rest);
            }
            option.take("");
        } else if (!rest.isEmpty()) {
            option.take(rest.substring(rest.startsWith("=") ? 1 : 0));
        } else if (left.isEmpty() || named(left.element()).isPresent()) {
            throw new UsageException(name + " needs its " + option.label + ". " + option.help);
        } else {
            option.take(left.remove());
        }
    }

    private void takeOperand(String word) {
        operands.stream()
                .filter(operand -> operand.repeated || !operand.isGiven())
                .findFirst()
                .orElseThrow(() -> new UsageException("'" + word + "' is one word too many"
                        + (operands.isEmpty() ? "" : ". " + operands.get(0).label + ": " + operands.get(0).help)))
                .take(word);
    }

    private UsageException unknown(String name) {
        String suggestion = NameSuggestions.suggestion(name, names());
        return new UsageException("there is no option " + name + " here."
                + (suggestion.isEmpty() && !operands.isEmpty() ? " If it is text, put -- before it." : suggestion));
    }

    private Optional<Option<?>> named(String name) {
        return options.stream().filter(option -> option.names.contains(name)).findFirst();
    }

    private List<String> names() {
        return options.stream().map(Option::name).toList();
    }
}
