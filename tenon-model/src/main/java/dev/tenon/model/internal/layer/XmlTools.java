package dev.tenon.model.internal.layer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Gives tools to a model that has no tool calling: they are described in the prompt, and called in its text. */
public final class XmlTools extends ModelWrapper {
    public XmlTools(Model inner) {
        super(inner);
    }

    @Override
    public Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException {
        HeldText prose = new HeldText(listener, List.of(XmlCalls.OPEN));
        Reply reply = inner.send(
                new Request(
                        request.system() + manual(request.tools()),
                        request.messages().stream().map(XmlTools::inWords).toList(),
                        List.of()),
                prose);
        XmlCalls calls = new XmlCalls(reply.message().text(), request.tools());
        prose.showUpTo(calls.prose().length());
        return new Reply(
                new Message.Assistant(
                        calls.prose().stripTrailing(),
                        reply.message().reasoning(),
                        Stream.concat(calls.calls().stream(), reply.message().calls().stream())
                                .toList(),
                        null),
                reply.usage(),
                reply.cutOff() || calls.breaksOff());
    }

    private static Message inWords(Message message) {
        if (message instanceof Message.ToolOutput output) {
            return new Message.User(XmlCalls.RESULT + ">\n" + output.text() + "\n</tool_result>", output.images());
        }
        return message instanceof Message.Assistant reply
                ? new Message.Assistant(
                        (reply.text()
                                        + reply.calls().stream()
                                                .map(XmlCalls::write)
                                                .collect(joining()))
                                .strip(),
                        List.of())
                : message;
    }

    private static String manual(List<ToolSpec> tools) {
        try (InputStream text = requireNonNull(XmlTools.class.getResourceAsStream("xml-tools.txt"))) {
            return tools.isEmpty()
                    ? ""
                    : "\n\n" + new String(text.readAllBytes(), UTF_8)
                            + tools.stream()
                                    .map(tool -> "\n## " + tool.name() + "\n" + tool.description() + "\nArguments: "
                                            + tool.schema() + "\n")
                                    .collect(joining());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
