package dev.tenon.agent.internal.subagent;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.Profile;
import dev.tenon.model.ToolCall;
import dev.tenon.model.format.ChatFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lets a model that was trained on WarpGrep's XML be the explorer: its elements become the explorer's calls. */
public record WarpGrepXml(Model inner) implements Model {
    private static final Pattern THINKING = Pattern.compile("(?s)<think>.*?</think>");
    private static final Pattern CALL = Pattern.compile("(?s)<(grep|read|list_directory|finish)>(.*?)</\\1>");
    private static final Pattern FILE = Pattern.compile("(?s)<file>(.*?)</file>");
    private static final Pattern LINES = Pattern.compile("(\\d{1,9})(?: ?- ?(\\d{1,9}))?");

    @Override
    public Profile profile() {
        return inner.profile();
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        Reply reply = inner.send(
                new Request(
                        request.system().isEmpty()
                                ? ""
                                : request.system() + "\n" + Prompts.resource(WarpGrepXml.class, "warpgrep.txt"),
                        inWords(request.messages()),
                        List.of()),
                listener);
        String text = reply.message().text();
        List<ToolCall> calls = CALL.matcher(THINKING.matcher(text).replaceAll(""))
                .results()
                .map(call -> callOf(call.group(1), call.group(2)))
                .toList();
        return new Reply(new Message.Assistant(text, calls), reply.usage(), reply.cutOff() && calls.isEmpty());
    }

    /** The results of a turn and the note on its budget make one message. */
    private static List<Message> inWords(List<Message> messages) {
        List<Message> all = new ArrayList<>();
        Map<String, ToolCall> calls = new HashMap<>();
        for (Message message : messages) {
            if (message instanceof Message.Assistant reply) {
                reply.calls().forEach(call -> calls.put(call.id(), call));
                all.add(new Message.Assistant(reply.text(), List.of()));
                continue;
            }
            String text = message.text();
            if (message instanceof Message.ToolOutput output) {
                String tag = requireNonNull(calls.get(output.callId())).name().replaceFirst("^ls$", "list_directory");
                text = "<" + tag + ">\n" + text + "\n</" + tag + ">";
            }
            boolean joins = !all.isEmpty() && all.get(all.size() - 1) instanceof Message.User;
            all.add(new Message.User((joins ? all.remove(all.size() - 1).text() + "\n\n" : "") + text));
        }
        return all;
    }

    private static ToolCall callOf(String tag, String xml) {
        ObjectNode arguments = JsonNodeFactory.instance.objectNode();
        switch (tag) {
            case "grep" ->
                arguments
                        .put("pattern", child("pattern", xml).orElse(null))
                        .put("path", child("sub_dir", xml).orElse(null))
                        .put("filePattern", child("glob", xml).orElse(null))
                        .put("contextLines", 1);
            case "read" -> {
                arguments.put("path", pathIn(xml));
                IntSummaryStatistics span =
                        linesIn(xml).flatMapToInt(IntStream::of).summaryStatistics();
                if (span.getCount() > 0) {
                    arguments.put("offset", span.getMin()).put("limit", span.getMax() - span.getMin() + 1);
                }
            }
            case "list_directory" -> arguments.put("path", pathIn(xml)).put("depth", 2);
            default -> {
                ArrayNode ranges = arguments.putArray("ranges");
                FILE.matcher(xml).results().map(file -> file.group(1)).forEach(file -> addRanges(file, ranges));
            }
        }
        return new ToolCall(
                "call_" + ChatFormat.newCallId(), tag.equals("list_directory") ? "ls" : tag, arguments.toString());
    }

    private static void addRanges(String file, ArrayNode ranges) {
        if (linesIn(file).findAny().isEmpty()) {
            ranges.addObject().put("path", pathIn(file));
        }
        linesIn(file)
                .forEach(lines -> ranges.addObject()
                        .put("path", pathIn(file))
                        .put("start", lines[0])
                        .put("end", lines[1]));
    }

    /** Returns the first and the last line of each range; none for the whole file. */
    private static Stream<int[]> linesIn(String xml) {
        return LINES.matcher(child("lines", xml).orElse(""))
                .results()
                .map(range -> Stream.of(1, range.group(2) == null ? 1 : 2)
                        .mapToInt(group -> Math.max(1, Integer.parseInt(range.group(group))))
                        .toArray());
    }

    private static String pathIn(String xml) {
        return child("path", xml).orElse(".").replace("&lt;", "<").replace("&amp;", "&");
    }

    private static Optional<String> child(String tag, String xml) {
        int start = xml.indexOf("<" + tag + ">");
        int end = xml.lastIndexOf("</" + tag + ">");
        return start < 0 || end < start
                ? Optional.empty()
                : Optional.of(xml.substring(start + tag.length() + 2, end).strip())
                        .filter(text -> !text.isEmpty());
    }
}
