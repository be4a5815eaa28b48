package dev.tenon.shell.script;

import java.io.File;
import java.util.ArrayList;
import java.util.List;

/**
 * All that a command line might do, whichever of its branches are taken.
 *
 * @param commands the words of each command, with wrappers such as {@code env} and {@code sh -c} taken off
 * @param wrappers the words of each wrapper, with all that follow it
 * @param reads the files that it redirects from
 * @param writes the files that it redirects to
 */
public record ParsedCommandLine(
        List<List<ShellWord>> commands, List<List<ShellWord>> wrappers, List<ShellWord> reads, List<ShellWord> writes) {
    /** The most characters of a command line. */
    public static final int MAX_LENGTH = 100_000;

    /** Reads a line as bash, zsh and dash all would. Of PowerShell, it reads only plain words. */
    public static ParsedCommandLine of(String line) throws UnclearCommandException {
        if (line.length() > MAX_LENGTH || line.chars().anyMatch(c -> c < ' ' && c != '\n' && c != '\t')) {
            throw new UnclearCommandException("its length or its control characters");
        }
        if (File.separatorChar == '\\' && !line.matches("[\\w ./:=-]*")) {
            throw new UnclearCommandException("PowerShell's syntax");
        }
        ParsedCommandLine script =
                new ParsedCommandLine(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        new ShellParser(line, script, 0).readAll();
        return script;
    }
}
