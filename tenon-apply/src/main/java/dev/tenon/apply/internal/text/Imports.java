package dev.tenon.apply.internal.text;

import dev.tenon.source.language.Language;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the lines by which a file takes in other files, in any language. */
public final class Imports {
    private static final Pattern IMPORT = Pattern.compile(
            "\\s*+(?:import[ (\"{]|from \\S++ import |# ?include|using [\\w.= ]++;"
                    + "|(?:pub )?use [\\w\\\\]|require(?:_relative)?[ (]|@import |(?:const|var|let|local) [^=]++= require\\b)");

    private static final Pattern QUOTED = Pattern.compile("[\"'<]([^\"'<>]++)[\"'>]");
    private static final Pattern DOTTED =
            Pattern.compile("(?:import|from|using|use|alias) (?:static )?([\\w.\\\\]++(?:::\\w++)*+)");

    private static final Pattern ONLY_NAME =
            Pattern.compile("(?:import|use|from \\S+ import) (?:static )?[\\w.: ]*?(\\w+);?");

    private Imports() {}

    /** Returns the name that a line of code imports, if it is just one. */
    public static Optional<String> onlyName(String code, Language language) {
        Matcher name = ONLY_NAME.matcher(code);
        return isImport(code, language) && name.matches() ? Optional.of(name.group(1)) : Optional.empty();
    }

    public static boolean isImport(String line, Language language) {
        return IMPORT.matcher(line).lookingAt() || language.isOwnImport(line);
    }

    /** Returns the module that an import names on this line; empty if it is no import, or names none. */
    public static String moduleOf(String line, Language language) {
        if (!isImport(line, language)) {
            return "";
        }
        Matcher quoted = QUOTED.matcher(line);
        Matcher dotted = DOTTED.matcher(line);
        return quoted.find() ? quoted.group(1) : dotted.find() ? dotted.group(1) : "";
    }
}
