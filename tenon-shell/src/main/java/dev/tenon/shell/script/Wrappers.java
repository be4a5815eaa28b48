package dev.tenon.shell.script;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the command behind assignments, and behind commands that only run another. */
final class Wrappers {
    /** Any other variable might decide which program runs, as PATH does. */
    private static final Pattern HARMLESS_ASSIGNMENT = Pattern.compile(
            "(?:CI|DEBUG|LANG|LC_ALL|TZ|TERM|NO_COLOR|FORCE_COLOR|NODE_ENV|RUST_BACKTRACE|RUST_LOG|PYTHONUNBUFFERED)=[\\w.,:*+-]*");

    /** These change the shell itself, or run text as commands. */
    private static final Set<String> OPAQUE =
            Set.of(("for while until do done case esac select function coproc repeat foreach"
                            + " if then elif else fi ! { } [[ eval source . exec builtin trap alias set shopt setopt enable hash export"
                            + " declare typeset local readonly unset let read mapfile readarray getopts wait pushd popd compgen fc jobs")
                    .split(" ", -1));

    /** Given a name with a subscript after this option, bash evaluates the subscript. */
    private static final Set<String> WITH_NAME_OPTION = Set.of("printf", "test", "[");

    private static final Pattern STRICTNESS = Pattern.compile("set(?: -[eux]*o pipefail| -[eux]+)+");
    private static final Pattern XARGS_OPTION = Pattern.compile("-[0rt]+|-[nPL]\\d+");

    private Wrappers() {}

    static void add(List<ShellWord> words, ParsedCommandLine script, int depth) throws UnclearCommandException {
        List<ShellWord> rest = words;
        while (!rest.isEmpty() && wrapping(rest) > 0) {
            script.wrappers().add(rest);
            rest = rest.subList(wrapping(rest), rest.size());
        }
        if (rest.isEmpty() && !words.isEmpty()) {
            throw new UnclearCommandException("`" + words.get(0).text() + "` without a command");
        }
        if (rest.isEmpty()
                || STRICTNESS
                        .matcher(rest.stream().map(ShellWord::text).collect(joining(" ")))
                        .matches()) {
            return;
        }
        String name = rest.get(0).text();
        if (!rest.get(0).plain() || name.contains("=") || name.startsWith("-") || OPAQUE.contains(name)) {
            throw new UnclearCommandException("`" + name + "`");
        }
        if (WITH_NAME_OPTION.contains(name)
                && rest.stream().anyMatch(word -> !word.plain() || word.text().startsWith("-v"))) {
            throw new UnclearCommandException("`" + name + "` with a variable");
        }
        if (name.matches("(?:ba|da)?sh")
                && rest.size() == 3
                && rest.get(1).is("-c")
                && rest.get(2).plain()) {
            if (rest.get(2).text().matches("(?s)[-+].*")) {
                throw new UnclearCommandException("the options of `" + name + "`");
            }
            script.wrappers().add(rest);
            new ShellParser(rest.get(2).text(), script, depth + 1).readAll();
        } else if (name.equals("xargs")) {
            script.wrappers().add(rest);
            add(ofXargs(rest), script, depth + 1);
        } else {
            script.commands().add(List.copyOf(rest));
        }
    }

    /** Returns how many words at the start only lead up to another command. */
    private static int wrapping(List<ShellWord> words) {
        if (!words.get(0).plain()) {
            return 0;
        }
        boolean numberFollows =
                words.size() > 2 && words.get(1).plain() && words.get(1).text().matches("[\\d.]+[smh]?");
        return switch (words.get(0).text()) {
            case "env", "time", "nice", "command" ->
                words.size() > 1 && words.get(1).text().startsWith("-") ? 0 : 1;
            case "timeout" -> numberFollows ? 2 : 0;
            default -> HARMLESS_ASSIGNMENT.matcher(words.get(0).text()).matches() ? 1 : 0;
        };
    }

    /** What xargs reads becomes more words of the command. */
    private static List<ShellWord> ofXargs(List<ShellWord> words) throws UnclearCommandException {
        int at = 1;
        while (at < words.size()
                && words.get(at).plain()
                && XARGS_OPTION.matcher(words.get(at).text()).matches()) {
            at++;
        }
        if (words.stream().skip(at).anyMatch(word -> word.is("xargs"))) {
            throw new UnclearCommandException("`xargs` inside `xargs`");
        }
        List<ShellWord> command = new ArrayList<>(
                at == words.size() ? List.of(new ShellWord("echo", true)) : words.subList(at, words.size()));
        command.add(ShellWord.ANY);
        return command;
    }
}
