package dev.tenon.apply.internal.settle;

import java.util.regex.Pattern;

/** Recognises the lines by which a file takes in other files, in any language. */
final class Imports {
    private static final Pattern IMPORT = Pattern.compile(
            "\\s*+(?:import[ (\"{]|from \\S++ import |# ?include|using [\\w.= ]++;"
                    + "|(?:pub )?use [\\w\\\\]|require(?:_relative)?[ (]|@import |alias [A-Z]|(?:const|var|let|local) [^=]++= require\\b)");

    private Imports() {}

    static boolean isImport(String line) {
        return IMPORT.matcher(line).lookingAt();
    }
}
