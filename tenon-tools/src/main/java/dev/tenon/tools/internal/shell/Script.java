package dev.tenon.tools.internal.shell;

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
public record Script(List<List<Word>> commands, List<List<Word>> wrappers, List<Word> reads, List<Word> writes) {
    /** The most characters of a command line. */
    public static final int LONGEST = 100_000;

    /** Reads a line as bash, zsh and dash all would. Of PowerShell, it reads only plain words. */
    public static Script of(String line) throws Unclear {
        if (line.length() > LONGEST || line.chars().anyMatch(c -> c < ' ' && c != '\n' && c != '\t')) {
            throw new Unclear("its length or its control characters");
        }
        if (File.separatorChar == '\\' && !line.matches("[\\w ./:=-]*")) {
            throw new Unclear("PowerShell's syntax");
        }
        Script script = new Script(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        new LineParser(line, script, 0).readAll();
        return script;
    }
}
