package dev.tenon.app.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.metrics.ConversationMetrics;
import dev.tenon.agent.metrics.Metrics;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.metrics.Meter;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns the lines of one task into spans and metrics, named by OpenTelemetry's conventions for generative AI. */
final class TelemetrySpans {
    private static final Map<String, String> PROVIDERS =
            Map.of("openai-responses", "openai", "gemini", "gcp.gemini", "mistral", "mistral_ai", "xai", "x_ai");
    private static final List<Double> TOKEN_BUCKETS =
            IntStream.range(0, 14).mapToObj(power -> Math.pow(4, power)).toList();
    private static final List<Double> SECOND_BUCKETS =
            IntStream.range(0, 14).mapToObj(power -> 0.01 * Math.pow(2, power)).toList();
    private static final List<Double> SHARE_BUCKETS = List.of(0.1, 0.3, 0.5, 0.7, 0.8, 0.92, 0.99);

    private final Tracer tracer;
    private final Meter meter;
    private final String conversation;
    private final boolean withText;
    private final Map<String, ToolCall> calls = new HashMap<>();
    private Attributes model = Attributes.empty();
    private String modelName = "";

    TelemetrySpans(OpenTelemetry telemetry, String conversation, boolean withText) {
        tracer = telemetry.getTracer("dev.tenon");
        meter = telemetry.getMeter("dev.tenon");
        this.conversation = conversation;
        this.withText = withText;
    }

    /** Sends the lines after a certain one. Each span lasts from the line before its own. */
    void send(List<LogLine> lines, int after) {
        List<LogLine> own = lines.stream().filter(line -> line.number() > after).toList();
        if (own.isEmpty()) {
            return;
        }
        lines.forEach(line -> follow(line.entry()));
        Span task = start(
                        "invoke_agent",
                        "tenon",
                        SpanKind.INTERNAL,
                        Span.getInvalid(),
                        own.get(0).time())
                .setAttribute("gen_ai.agent.name", "tenon")
                .setAllAttributes(model);
        Instant since = own.get(0).time();
        for (LogLine line : own) {
            add(line, since, task);
            since = line.time();
        }
        Metrics metrics =
                ConversationMetrics.of(conversation, lines.stream(), after).total();
        for (HeadlineMetric metric : HeadlineMetric.values()) {
            metric.valueIn(metrics).ifPresent(value -> {
                task.setAttribute("tenon." + metric.field, value);
                record("tenon." + metric.field, "", bucketsOf(metric), value, model);
            });
        }
        task.end(since);
    }

    private void follow(LogEntry entry) {
        if (entry instanceof LogEntry.ModelChange switched) {
            String[] name = switched.model().split("/", 2);
            modelName = name[name.length - 1];
            model = Attributes.builder()
                    .put("gen_ai.provider.name", PROVIDERS.getOrDefault(name[0], name[0]))
                    .put("gen_ai.request.model", modelName)
                    .build();
        }
    }

    private void add(LogLine line, Instant since, Span task) {
        LogEntry entry = line.entry();
        if (entry instanceof LogEntry.UserMessage asked
                && withText
                && !asked.turn().isEmpty()) {
            task.setAttribute("gen_ai.input.messages", message("user", asked.text()));
        } else if (entry instanceof LogEntry.AssistantMessage replied) {
            replied.calls().forEach(call -> calls.put(call.id(), call));
            addRequest(replied.usage(), replied.text(), since, line.time(), task);
        } else if (entry instanceof LogEntry.ExtraUsage spent) {
            addRequest(spent.usage(), "", since, line.time(), task);
        } else if (entry instanceof LogEntry.CallEnded returned && calls.get(returned.id()) != null) {
            ToolCall call = calls.get(returned.id());
            Span span = start("execute_tool", call.name(), SpanKind.INTERNAL, task, since)
                    .setAttribute("gen_ai.tool.name", call.name())
                    .setAttribute("gen_ai.tool.call.id", call.id());
            if (withText) {
                span.setAttribute("gen_ai.tool.call.arguments", call.arguments())
                        .setAttribute("gen_ai.tool.call.result", returned.text());
            }
            failed(span, returned.error()).end(line.time());
        } else if (entry instanceof LogEntry.TaskEnded ended) {
            failed(task, ended.reason().equals("done") ? "" : ended.reason());
        }
    }

    private void addRequest(Usage usage, String text, Instant from, Instant to, Span task) {
        Span span = start("chat", modelName, SpanKind.CLIENT, task, from)
                .setAllAttributes(model)
                .setAttribute("gen_ai.usage.input_tokens", usage.input())
                .setAttribute("gen_ai.usage.output_tokens", usage.output())
                .setAttribute("gen_ai.usage.cache_read.input_tokens", usage.cacheRead())
                .setAttribute("gen_ai.usage.cache_creation.input_tokens", usage.cacheWrite());
        (withText && !text.isEmpty() ? span.setAttribute("gen_ai.output.messages", message("assistant", text)) : span)
                .end(to);
        Attributes chat = model.toBuilder().put("gen_ai.operation.name", "chat").build();
        record(
                "gen_ai.client.operation.duration",
                "s",
                SECOND_BUCKETS,
                Duration.between(from, to).toMillis() / 1e3,
                chat);
        Map.of("input", usage.input(), "output", usage.output())
                .forEach((type, tokens) -> record(
                        "gen_ai.client.token.usage",
                        "{token}",
                        TOKEN_BUCKETS,
                        tokens.doubleValue(),
                        chat.toBuilder().put("gen_ai.token.type", type).build()));
    }

    private Span start(String operation, String subject, SpanKind kind, Span parent, Instant time) {
        return tracer.spanBuilder(operation + " " + subject)
                .setSpanKind(kind)
                .setParent(Context.root().with(parent))
                .setStartTimestamp(time)
                .setAttribute("gen_ai.operation.name", operation)
                .setAttribute("gen_ai.conversation.id", conversation)
                .startSpan();
    }

    private void record(String name, String unit, List<Double> buckets, double value, Attributes attributes) {
        meter.histogramBuilder(name)
                .setUnit(unit)
                .setExplicitBucketBoundariesAdvice(buckets)
                .build()
                .record(Math.max(0, value), attributes);
    }

    private static List<Double> bucketsOf(HeadlineMetric metric) {
        return switch (metric) {
            case TOKENS_PER_EDIT -> TOKEN_BUCKETS;
            case APPLY_SUCCESS_RATE, CONTEXT_UTILIZATION -> SHARE_BUCKETS;
            case SEARCH_OVERHEAD_RATIO, SECONDS_TO_FIRST_EDIT, COST_PER_TASK -> SECOND_BUCKETS;
        };
    }

    private static Span failed(Span span, String error) {
        return error.isEmpty() ? span : span.setStatus(StatusCode.ERROR).setAttribute("error.type", error);
    }

    private static String message(String role, String text) {
        ArrayNode messages = JsonNodeFactory.instance.arrayNode();
        messages.addObject()
                .put("role", role)
                .putArray("parts")
                .addObject()
                .put("type", "text")
                .put("content", text);
        return messages.toString();
    }
}
