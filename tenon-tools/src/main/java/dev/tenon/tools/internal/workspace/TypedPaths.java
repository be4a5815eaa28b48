package dev.tenon.tools.internal.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a path as people and models type it. One that exists as it is given is never taken for another. */
record TypedPaths(Path root, Path userFolder) {
    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'`])(.+)\\1|[“‘](.+)[”’]");
    private static final Pattern HOME = Pattern.compile("^(?:~|\\$HOME|\\$\\{HOME}|%USERPROFILE%)(?=[/\\\\]|$)");

    /** Nobody means a new name to have an invisible character, or to start with another user's home or a scheme. */
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2060\\u2066-\\u2069\\uFEFF]");

    private static final Pattern NO_PATH = Pattern.compile("(?s)~\\w+/.*|[a-z][a-z+]+://.*");

    /** Returns where a path points, before any link is followed. */
    Path parse(String given) throws ToolException {
        try {
            Path literal = root.resolve(given);
            if (Files.exists(literal, LinkOption.NOFOLLOW_LINKS)) {
                return literal;
            }
            String plain = unwrapped(given);
            Path found = matched(root.resolve(plain));
            // An editor's mention, a shell's escapes and Windows' separators count only if they lead to something that
            // is there.
            for (String other : List.of(
                    plain.replaceFirst("^@", ""), plain.replaceAll("\\\\([ ()&'])", "$1"), plain.replace('\\', '/'))) {
                Path candidate = Files.exists(found) || other.equals(plain) ? found : matched(root.resolve(other));
                found = Files.exists(candidate)
                                || (plain.contains("\\")
                                        && !other.contains("\\")
                                        && Files.isDirectory(candidate.resolveSibling(".")))
                        ? candidate
                        : found;
            }
            if (!Files.exists(found, LinkOption.NOFOLLOW_LINKS)) {
                requirePlain(given, found);
            }
            return found;
        } catch (IllegalArgumentException e) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The path is not valid: "
                            + (e instanceof InvalidPathException invalid ? invalid.getReason() : e.getMessage()) + ".");
        }
    }

    private String unwrapped(String given) {
        Matcher quoted = QUOTED.matcher(given.strip());
        String text = quoted.matches() ? Objects.requireNonNullElse(quoted.group(2), quoted.group(3)) : given.strip();
        if (text.matches("(?s)file:/.*")) {
            text = URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8)
                    .replaceFirst("^file:(?://(?:localhost)?(?=/))?(?:/(?=\\w:))?", "");
        }
        return HOME.matcher(text).replaceFirst(Matcher.quoteReplacement(userFolder.toString()));
    }

    /** Puts in the place of each name that is not there the one that looks the same, if there is such a one. */
    private Path matched(Path path) throws ToolException {
        Path found = requireNonNull(path.getRoot());
        for (Path name : path) {
            Path next = found.resolve(name);
            if (!Files.exists(next, LinkOption.NOFOLLOW_LINKS)) {
                String wanted = skeleton(name.toString());
                List<String> alike = Stream.ofNullable(found.toFile().list())
                        .flatMap(Arrays::stream)
                        .filter(each -> skeleton(each).equals(wanted))
                        .toList();
                if (alike.size() > 1) {
                    throw new ToolException(
                            ErrorCode.AMBIGUOUS,
                            "Several names look like " + name + ": "
                                    + alike.stream().map(TypedPaths::spelt).collect(joining(", "))
                                    + ". Give one exactly.");
                }
                next = alike.isEmpty() ? next : found.resolve(alike.get(0));
            }
            found = next;
        }
        return found;
    }

    private void requirePlain(String given, Path found) throws ToolException {
        for (Path missing = found; missing != null && !Files.exists(missing); missing = missing.getParent()) {
            String name = String.valueOf(missing.getFileName());
            if (INVISIBLE.matcher(name).find()
                    || !name.equals(name.replaceAll("^\\h|\\h$", ""))
                    || name.matches("[^\"]*\"|\"[^\"]*|.*\\\\.*")
                    || NO_PATH.matcher(given).matches()) {
                throw new ToolException(
                        ErrorCode.INVALID_ARGUMENT,
                        spelt(given)
                                + " does not exist, and is not taken as a new name, since it has an invisible character, a stray quote, a backslash or a scheme. Give a plain path.");
            }
        }
    }

    private static String skeleton(String name) {
        return name.chars().allMatch(c -> c > ' ' && c < 127)
                ? name
                : INVISIBLE
                        .matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
                        .replaceAll("")
                        .replaceAll("\\h", " ")
                        .replaceAll("[‘’ʼ]", "'")
                        .replaceAll("[“”]", "\"")
                        .replaceAll("[‐-―−]", "-")
                        .strip();
    }

    private static String spelt(String name) {
        return name.codePoints()
                .mapToObj(c -> c >= ' ' && c < 127 ? Character.toString(c) : "\\u%04x".formatted(c))
                .collect(joining());
    }
}
