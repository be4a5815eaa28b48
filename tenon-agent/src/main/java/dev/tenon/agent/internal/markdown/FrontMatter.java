package dev.tenon.agent.internal.markdown;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** The fields between two lines of dashes at the start of a file, and the text after them. A list is joined by commas. */
public record FrontMatter(Map<String, String> fields, String body) {
    private static final int MAX_LENGTH = 10_000;
    private static final Pattern FRONT = Pattern.compile("(?s)\\s*+---[ \\t]*\\n(.*?)(?<=\\n)---[ \\t]*(?:\\n|$)");
    private static final Pattern PLAIN = Pattern.compile("(?m)^([\\w-]+): +([^\\s\"'|>\\[{&*!#].*)");

    /** Takes a text that need not have any. */
    public static FrontMatter ifAny(String text) throws IOException {
        return FRONT.matcher(text)
                        .region(0, Math.min(text.length(), MAX_LENGTH))
                        .lookingAt()
                ? of(text)
                : new FrontMatter(Map.of(), text.strip());
    }

    /** Takes a text with LF line ends. */
    public static FrontMatter of(String text) throws IOException {
        Matcher front = FRONT.matcher(text).region(0, Math.min(text.length(), MAX_LENGTH));
        if (!front.lookingAt()) {
            throw new IOException("it must start with a name and a description between two lines of ---, in at most "
                    + MAX_LENGTH + " characters");
        }
        String yaml = front.group(1);
        // Plain lines need no YAML parser, which is slow to load.
        Map<String, String> plain = new HashMap<>();
        PLAIN.matcher(yaml)
                .results()
                .forEach(line -> plain.put(line.group(1), line.group(2).strip()));
        boolean isPlain = !yaml.contains(" #")
                && plain.size() == yaml.lines().filter(line -> !line.isBlank()).count();
        return new FrontMatter(
                isPlain ? plain : Yaml.fieldsOf(yaml),
                text.substring(front.end()).strip());
    }

    public String get(String name) {
        return fields.getOrDefault(name, "").strip();
    }

    /** A class of its own, so that the library is loaded only where it is needed. */
    private static final class Yaml {
        static Map<String, String> fieldsOf(String text) throws IOException {
            // Many descriptions have a colon, which YAML takes only in a block or in quotes.
            return read(text)
                    .or(() -> read(inBlocks(text)))
                    .orElseThrow(() -> new IOException("its front matter is not valid YAML"));
        }

        private static String inBlocks(String text) {
            return text.replaceAll("(?m)^((?:description|argument-hint|when_to_use): +)(?=[^\\s\"'|>])", "$1>-\n ");
        }

        private static Optional<Map<String, String>> read(String text) {
            Map<String, String> fields = new HashMap<>();
            try {
                if (new Compose(LoadSettings.builder().build())
                                .composeString(text)
                                .orElse(null)
                        instanceof MappingNode map) {
                    map.getValue()
                            .forEach(field -> fields.put(scalar(field.getKeyNode()), words(field.getValueNode())));
                }
                return Optional.of(fields);
            } catch (YamlEngineException | StackOverflowError e) {
                return Optional.empty();
            }
        }

        private static String words(Node node) {
            return node instanceof SequenceNode list
                    ? list.getValue().stream().map(Yaml::scalar).collect(joining(", "))
                    : scalar(node);
        }

        private static String scalar(Node node) {
            return node instanceof ScalarNode scalar ? scalar.getValue() : "";
        }
    }
}
