package dev.tenon.app.report;

import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.base.http.TrustedCertificates;
import dev.tenon.base.text.Truncation;
import io.opentelemetry.exporter.otlp.http.metrics.OtlpHttpMetricExporter;
import io.opentelemetry.exporter.otlp.http.trace.OtlpHttpSpanExporter;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigurationException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Sends each task of a conversation to the OpenTelemetry collector that the user has named. */
public final class Telemetry implements AutoCloseable {
    private static final String ENDPOINT = "otel.exporter.otlp.%sendpoint";

    private final Map<String, String> properties;
    private final Map<String, String> environment;
    private final Consumer<String> warnings;
    private final StoredConversation log;

    /** Held, since a logger's settings go when it is collected. */
    private final Logger errors = Logger.getLogger("io.opentelemetry");

    private final Handler firstWarning = new FirstWarning();
    private @Nullable OpenTelemetrySdk sdk;
    private int sent;

    private Telemetry(
            Map<String, String> properties,
            Map<String, String> environment,
            StoredConversation log,
            Consumer<String> warnings)
            throws IOException {
        this.properties = properties;
        this.environment = environment;
        this.log = log;
        this.warnings = warnings;
        try (Stream<LogLine> lines = log.allLines()) {
            sent = lines.mapToInt(LogLine::number).max().orElse(0);
        }
        errors.setUseParentHandlers(false);
        errors.addHandler(firstWarning);
    }

    /** Returns it for the lines that a log gets from now on; nothing unless the environment names an endpoint. */
    public static Optional<Telemetry> of(
            Map<String, String> environment, StoredConversation log, Consumer<String> warnings) throws IOException {
        // A collector that is down must not hold the user up for long.
        Map<String, String> properties = new HashMap<>(Map.of(
                "otel.service.name",
                "tenon",
                "otel.exporter.otlp.timeout",
                "3000",
                "otel.java.exporter.otlp.retry.disabled",
                "true"));
        environment.forEach((name, value) -> {
            if (name.startsWith("OTEL_") && !value.isBlank()) {
                properties.put(name.toLowerCase(Locale.ROOT).replace('_', '.'), value);
            }
        });
        properties.putIfAbsent("otel.exporter.otlp.protocol", "http/protobuf");
        properties.put("otel.logs.exporter", "none");
        boolean any = false;
        for (String signal : List.of("traces", "metrics")) {
            // Without an endpoint, the SDK would try one of its own choosing.
            boolean named = properties.containsKey(ENDPOINT.formatted(""))
                    || properties.containsKey(ENDPOINT.formatted(signal + "."));
            properties.compute(
                    "otel." + signal + ".exporter",
                    (name, set) -> named ? Objects.requireNonNullElse(set, "otlp") : "none");
            any |= named;
        }
        return any && !Boolean.parseBoolean(properties.get("otel.sdk.disabled"))
                ? Optional.of(new Telemetry(properties, environment, log, warnings))
                : Optional.empty();
    }

    /** Queues what has been logged since the last time. A failure costs a warning. */
    public void export() {
        try (Stream<LogLine> lines = log.allLines()) {
            List<LogLine> all = lines.toList();
            boolean withText =
                    Boolean.parseBoolean(properties.get("otel.instrumentation.genai.capture.message.content"));
            new TelemetrySpans(sdk(), log.id(), withText).send(all, sent);
            sent = all.get(all.size() - 1).number();
        } catch (IOException | UncheckedIOException | ConfigurationException e) {
            firstWarning.publish(new LogRecord(Level.WARNING, e.getMessage()));
        }
    }

    /** Sends all that is queued. */
    @Override
    public void close() {
        if (sdk != null) {
            sdk.close();
        }
        errors.removeHandler(firstWarning);
    }

    private OpenTelemetrySdk sdk() {
        if (sdk == null) {
            // OpenTelemetry's own variable for certificates comes first.
            Optional<TrustedCertificates> trusted =
                    properties.keySet().stream().anyMatch(name -> name.endsWith(".certificate"))
                            ? Optional.empty()
                            : TrustedCertificates.of(environment);
            sdk = AutoConfiguredOpenTelemetrySdk.builder()
                    .addSpanExporterCustomizer(
                            (exporter, given) -> trusted.isPresent() && exporter instanceof OtlpHttpSpanExporter http
                                    ? http.toBuilder()
                                            .setSslContext(
                                                    trusted.get().context(),
                                                    trusted.get().manager())
                                            .build()
                                    : exporter)
                    .addMetricExporterCustomizer(
                            (exporter, given) -> trusted.isPresent() && exporter instanceof OtlpHttpMetricExporter http
                                    ? http.toBuilder()
                                            .setSslContext(
                                                    trusted.get().context(),
                                                    trusted.get().manager())
                                            .build()
                                    : exporter)
                    .addPropertiesCustomizer(given -> properties)
                    .disableShutdownHook()
                    .build()
                    .getOpenTelemetrySdk();
        }
        return sdk;
    }

    private final class FirstWarning extends Handler {
        private final AtomicBoolean made = new AtomicBoolean();

        @Override
        public void publish(LogRecord error) {
            if (error.getLevel().intValue() >= Level.WARNING.intValue() && !made.getAndSet(true)) {
                warnings.accept("Telemetry was not sent; check the OTEL_ variables. "
                        + Truncation.firstLine(String.valueOf(error.getMessage()), 200)
                        + (error.getThrown() instanceof SSLHandshakeException ? " " + TrustedCertificates.ADVICE : ""));
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
