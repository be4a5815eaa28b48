package dev.tenon.app.usage;

/** Lays out what {@code --help} prints. */
public final class Help {
    private static final int WIDTH = 80;
    private static final int COLUMN = 26;

    private Help() {}

    public static String of(String command, String summary, Options usage) {
        StringBuilder head = new StringBuilder("Usage: " + command + " [OPTIONS]");
        StringBuilder rows = new StringBuilder();
        for (Option<?> operand : usage.operands) {
            String label = operand.label + (operand.repeated ? "..." : "");
            head.append(operand.required ? " " + label : " [" + label + "]");
            rows.append(row(operand.label, operand.help));
        }
        for (Option<?> option : usage.options) {
            rows.append(row(String.join(", ", option.names) + " " + option.label, option.help));
        }
        return head + "\n" + wrapped(summary, 0) + "\n" + rows;
    }

    /** Returns the lines for a term and its explanation. */
    public static String row(String term, String text) {
        String start = "  " + term + " ";
        return (start.length() > COLUMN
                        ? start.stripTrailing() + "\n" + " ".repeat(COLUMN)
                        : start + " ".repeat(COLUMN - start.length()))
                + wrapped(text, COLUMN);
    }

    private static String wrapped(String text, int indent) {
        return text.replaceAll("(.{1," + (WIDTH - indent) + "})(?: |$)", "$1\n" + " ".repeat(indent))
                        .stripTrailing() + "\n";
    }
}
