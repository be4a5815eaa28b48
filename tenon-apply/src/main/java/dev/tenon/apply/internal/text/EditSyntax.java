package dev.tenon.apply.internal.text;

import java.util.regex.Pattern;

/** The lines that frame an edit, which both its readers and its checks must know. */
public final class EditSyntax {
    public static final Pattern SEARCH = Pattern.compile("\\s*(<{5,9}|-{5,9}) ?SEARCH>?\\s*");
    public static final Pattern DIVIDER = Pattern.compile("\\s*={5,9}\\s*");
    public static final Pattern REPLACE = Pattern.compile("\\s*(?:>{5,9}|\\+{5,9}) ?REPLACE\\s*");
    public static final Pattern FENCE = Pattern.compile("(`{3,}|~{3,})[^`]*");

    private EditSyntax() {}
}
