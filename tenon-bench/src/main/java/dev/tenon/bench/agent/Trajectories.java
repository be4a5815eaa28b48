package dev.tenon.bench.agent;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.Encoding;
import com.knuddels.jtokkit.api.EncodingType;
import dev.tenon.agent.internal.context.CompactionPolicy;
import dev.tenon.agent.internal.context.Context;
import dev.tenon.agent.internal.context.ContextPruning;
import dev.tenon.agent.internal.transcript.OpenAiMessages;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.Message;
import dev.tenon.model.ToolCall;
import dev.tenon.model.format.ChatFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Measures what compaction saves on recorded conversations, and what it costs their later edits. */
public final class Trajectories {
    private static final int WINDOW = 200_000;

    /** About what Tenon's own prompt and tools take. */
    private static final int OVERHEAD = 2500;

    private static final int TIMINGS = 31;

    private final Encoding encoding = Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.O200K_BASE);
    private final Map<String, Integer> counted = new HashMap<>();

    private Trajectories() {}

    /** Takes files that each have the {@code messages} of a conversation in OpenAI's format. */
    public static void main(String[] args) throws IOException {
        System.out.println(
                "| Conversation | Tokens | Fewer at once | Tokens a second | Fewer sent in the replay | Compactions | `oldText` still visible |");
        for (String file : args) {
            List<LogEntry> entries =
                    OpenAiMessages.read(Loopback.JSON.readTree(new File(file)).path("messages"));
            Trajectories measure = new Trajectories();
            System.out.println("| " + Path.of(file).getFileName() + " | " + measure.atOnce(entries) + " | "
                    + measure.replay(entries) + " |");
        }
    }

    /** The time is for taking in all entries, deciding, and compacting. */
    private String atOnce(List<LogEntry> entries) {
        List<Long> nanos = new ArrayList<>();
        Context context = new Context();
        for (int run = 0; run < TIMINGS; run++) {
            long start = System.nanoTime();
            context = new Context();
            for (int at = 0; at < entries.size(); at++) {
                context.add(at + 1, entries.get(at));
            }
            context.add(
                    entries.size() + 1,
                    new CompactionPolicy(context, OVERHEAD, Integer.MAX_VALUE)
                            .fitting(ContextPruning.DEFAULT, context.parts()));
            nanos.add(System.nanoTime() - start);
        }
        long before = tokens(entries.stream().flatMap(Trajectories::texts));
        double seconds = nanos.stream().sorted().toList().get(TIMINGS / 2) / 1e9;
        return String.format(
                Locale.ROOT,
                "%,d | %.1f%% | %.0f million",
                before,
                100 - 100.0 * tokens(texts(context)) / before,
                before / seconds / 1e6);
    }

    /** Compacts when the agent would, and looks before each reply for the text that its edits replace. */
    private String replay(List<LogEntry> entries) {
        Context context = new Context();
        List<String> all = new ArrayList<>();
        long sent = 0;
        long sentWithout = 0;
        int compactions = 0;
        int visibleWithout = 0;
        int visible = 0;
        for (int at = 0; at < entries.size(); at++) {
            if (entries.get(at) instanceof LogEntry.AssistantMessage replied) {
                CompactionPolicy policy = new CompactionPolicy(context, OVERHEAD, WINDOW);
                Optional<LogEntry.Compaction> due = policy.isFull()
                        ? Optional.of(policy.fitting(policy.forRoom(), context.parts()))
                        : policy.forAge();
                if (due.isPresent()) {
                    context.add(at, due.get());
                    compactions++;
                }
                sent += tokens(texts(context));
                sentWithout += tokens(all.stream());
                for (ToolCall call : replied.calls()) {
                    String old = ChatFormat.argumentsOf(call).path("oldText").asText();
                    if (!old.isBlank() && shows(all.stream(), old)) {
                        visibleWithout++;
                        visible += shows(texts(context), old) ? 1 : 0;
                    }
                }
            }
            context.add(at + 1, entries.get(at));
            texts(entries.get(at)).forEach(all::add);
        }
        return String.format(
                Locale.ROOT,
                "%.1f%% | %d | %d of %d",
                100 - 100.0 * sent / sentWithout,
                compactions,
                visible,
                visibleWithout);
    }

    /** A text counts if it stands whole in one message, line numbers aside, or in the arguments of one call. */
    private static boolean shows(Stream<String> texts, String wanted) {
        String quoted = Loopback.JSON.getNodeFactory().textNode(wanted).toString();
        String inArguments = quoted.substring(1, quoted.length() - 1);
        return texts.anyMatch(text -> text.contains(wanted)
                || text.contains(inArguments)
                || (text.contains("1\t")
                        && text.replaceAll("(?m)^ *\\d+\\t|\\r", "").contains(wanted)));
    }

    private static Stream<String> texts(Context context) {
        return context.messages().stream()
                .flatMap(message -> message instanceof Message.Assistant reply
                        ? texts(reply.text(), reply.calls())
                        : Stream.of(message.text()));
    }

    private static Stream<String> texts(LogEntry entry) {
        if (entry instanceof LogEntry.AssistantMessage replied) {
            return texts(replied.text(), replied.calls());
        }
        return Stream.of(
                entry instanceof LogEntry.UserMessage asked ? asked.text() : ((LogEntry.CallEnded) entry).text());
    }

    private static Stream<String> texts(String said, List<ToolCall> calls) {
        return Stream.concat(Stream.of(said), calls.stream().flatMap(call -> Stream.of(call.name(), call.arguments())));
    }

    private long tokens(Stream<String> texts) {
        return texts.mapToLong(text -> counted.computeIfAbsent(text, encoding::countTokensOrdinary))
                .sum();
    }
}
