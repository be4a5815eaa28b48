package dev.tenon.agent.internal.skill;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
record FrontMatter(Map<String, String> fields, String body) {
    private static final int LONGEST = 10_000;
    private static final Pattern FRONT = Pattern.compile("(?s)\\s*+---[ \\t]*\\n(.*?)(?<=\\n)---[ \\t]*(?:\\n|$)");
    private static final Pattern PLAIN = Pattern.compile("([\\w-]+): +([^\\s\"'|>\\[{&*!#].*)");

    /** Takes a text with LF line ends. */
    static FrontMatter of(String text) throws IOException {
        Matcher front = FRONT.matcher(text).region(0, Math.min(text.length(), LONGEST));
        if (!front.lookingAt()) {
            throw new IOException("it must start with a name and a description between two lines of ---, in at most "
                    + LONGEST + " characters");
        }
        List<String> lines =
                front.group(1).lines().filter(line -> !line.isBlank()).toList();
        // Plain lines need no YAML parser, which is slow to load and refuses the colon that many descriptions have.
        Map<String, String> plain = new HashMap<>();
        lines.stream()
                .map(PLAIN::matcher)
                .filter(Matcher::matches)
                .forEach(line -> plain.put(line.group(1), line.group(2).strip()));
        return new FrontMatter(
                plain.size() == lines.size() ? plain : Yaml.fieldsOf(front.group(1), plain),
                text.substring(front.end()).strip());
    }

    String get(String name) {
        return fields.getOrDefault(name, "").strip();
    }

    /** A class of its own, so that the library is loaded only where it is needed. */
    private static final class Yaml {
        static Map<String, String> fieldsOf(String text, Map<String, String> plain) throws IOException {
            Map<String, String> fields = new HashMap<>();
            try {
                if (new Compose(LoadSettings.builder().build())
                                .composeString(text)
                                .orElse(null)
                        instanceof MappingNode map) {
                    map.getValue()
                            .forEach(field -> fields.put(scalar(field.getKeyNode()), words(field.getValueNode())));
                }
                return fields;
            } catch (YamlEngineException | StackOverflowError e) {
                if (plain.containsKey("description")) {
                    return plain;
                }
                throw new IOException("its front matter is not valid YAML", e);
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
