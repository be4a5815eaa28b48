package dev.tenon.app.usage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** An option or operand, and the values that a command line gave it. */
public final class Option<T> {
    /** Its spellings, the long one last; none for an operand. */
    final List<String> names;

    /** What its value is called; empty for a flag. */
    final String label;

    final String help;
    boolean required;
    boolean repeated;
    List<String> choices = List.of();

    private final Function<String, T> parser;
    private final List<T> values = new ArrayList<>();

    Option(List<String> names, String label, String help, Function<String, T> parser) {
        this.names = names;
        this.label = label;
        this.help = help;
        this.parser = parser;
    }

    /** Demands an operand. */
    public Option<T> required() {
        required = true;
        return this;
    }

    /** Has an operand take all words that are left. */
    public Option<T> repeated() {
        repeated = true;
        return this;
    }

    /** Names the values that a shell completes. */
    public Option<T> offering(List<?> some) {
        choices = some.stream().map(String::valueOf).toList();
        return this;
    }

    public boolean isGiven() {
        return !values.isEmpty();
    }

    /** Returns the last value, so that an option of an alias can be overruled. */
    public Optional<T> value() {
        return isGiven() ? Optional.of(values.get(values.size() - 1)) : Optional.empty();
    }

    /** Returns the value of a required operand. */
    public T get() {
        return value().orElseThrow();
    }

    public List<T> all() {
        return List.copyOf(values);
    }

    String name() {
        return names.isEmpty() ? label : names.get(names.size() - 1);
    }

    void take(String text) {
        try {
            values.add(parser.apply(text));
        } catch (NumberFormatException e) {
            throw new UsageException(
                    name() + " needs a number" + (text.contains(",") ? " with a point" : "") + ", not '" + text + "'");
        } catch (IllegalArgumentException e) {
            throw new UsageException(name() + ": " + e.getMessage());
        }
    }
}
