package dev.tenon.tools.internal.rules;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Knows the files that usually hold keys and passwords by their names. */
public final class SecretFiles {
    private static final Set<String> NAMES = Set.of(
            ".env",
            ".envrc",
            ".netrc",
            ".pgpass",
            ".pypirc",
            ".git-credentials",
            ".ssh",
            ".aws",
            ".gnupg",
            "id_rsa",
            "id_dsa",
            "id_ecdsa",
            "id_ed25519");
    private static final Set<String> ENDINGS = Set.of("env", "pem", "key", "p12", "pfx", "jks", "ppk");
    private static final Set<String> TEMPLATES = Set.of("example", "sample", "template", "dist", "defaults");

    private SecretFiles() {}

    /** Tells whether a path is that of a secret, or lies in a folder of them. */
    public static boolean covers(String path) {
        String lower = path.toLowerCase(Locale.ROOT);
        int slash = lower.lastIndexOf('/');
        String name = lower.substring(slash + 1);
        String ending = name.substring(name.lastIndexOf('.') + 1);
        boolean secret = NAMES.contains(name)
                || (name.startsWith(".env.") && !TEMPLATES.contains(ending))
                || (name.contains(".")
                        && ENDINGS.contains(ending)
                        && !TEMPLATES.contains(name.substring(0, name.indexOf('.'))));
        return secret || Stream.of("/.ssh/", "/.aws/", "/.gnupg/").anyMatch(("/" + lower)::contains);
    }
}
