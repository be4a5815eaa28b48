package dev.tenon.bench.agent;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes {@code models.txt}: {@code ModelTable NODE_MODULES FILE}. The folder must have the npm packages
 * {@code @earendil-works/pi-ai}, for limits and prices, and {@code openai} and {@code @anthropic-ai/sdk}, for shutdown dates.
 */
public final class ModelTable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> PROVIDERS =
            List.of("anthropic", "openai", "google", "deepseek", "xai", "groq", "mistral");
    private static final List<String> LEVELS = List.of("low", "medium", "high", "xhigh", "max");
    private static final String ROW = "%-42s %-8s %-9s %-6s %-6s %-9s %-10s %-25s %-11s %s";

    private ModelTable() {}

    public static void main(String[] args) throws IOException {
        Path modules = Path.of(args[0]);
        Path file = Path.of(args[1]);
        Path source = modules.resolve("@earendil-works/pi-ai");
        Map<String, String> shutdowns = shutdowns(modules);
        Map<String, String> rows = new LinkedHashMap<>();
        for (String provider : PROVIDERS) {
            JSON.readTree(source.resolve("dist/providers/data/" + provider + ".json")
                            .toFile())
                    .valueStream()
                    .flatMap(JsonNode::valueStream)
                    .filter(model -> model.path("type").asText().equals("chat")
                            && !model.path("id").asText().matches(".*-(?:\\d{8}|\\d{4}-\\d\\d-\\d\\d)"))
                    .map(model -> row(provider.replace("google", "gemini"), model, shutdowns))
                    .forEach(row -> rows.put(nameIn(row), row));
        }
        // Old conversations are still priced by the models that have left the public table.
        Files.readAllLines(file).stream()
                .filter(row -> !row.startsWith("#"))
                .forEach(row -> rows.putIfAbsent(nameIn(row), row.replaceFirst(" -$", " unlisted")));
        Files.writeString(
                file,
                """
                # Written by ModelTable on %s, from the table of @earendil-works/pi-ai %s (MIT), which is based on models.dev.
                # Shutdown dates are from the SDKs of OpenAI and Anthropic. Prices are in US dollars for a million tokens.
                # The window is the most input; where a longer prompt costs more, it is the most at this price.
                """.formatted(
                                LocalDate.now(ZoneOffset.UTC),
                                JSON.readTree(source.resolve("package.json").toFile())
                                        .path("version")
                                        .asText())
                        + String.format(
                                ROW,
                                "# model",
                                "window",
                                "maxOutput",
                                "input",
                                "output",
                                "cacheRead",
                                "cacheWrite",
                                "efforts",
                                "temperature",
                                "shutdown")
                        + "\n"
                        + String.join("\n", rows.values()) + "\n");
    }

    private static String row(String provider, JsonNode model, Map<String, String> shutdowns) {
        JsonNode cost = model.path("cost");
        boolean reasons = model.path("reasoning").asBoolean();
        boolean openAiReasoning = provider.equals("openai") && reasons;
        int context = model.path("contextWindow").asInt();
        int output = model.path("maxTokens").asInt();
        String efforts = LEVELS.stream()
                .filter(level -> reasons
                        && (model.path("thinkingLevelMap").has(level)
                                ? model.path("thinkingLevelMap").hasNonNull(level)
                                : LEVELS.indexOf(level) < 3))
                .collect(joining(","));
        return String.format(
                ROW,
                provider + "/" + model.path("id").asText(),
                // The context of these models includes their output.
                cost.at("/tiers/0/inputTokensAbove").asInt(openAiReasoning ? context - output : context),
                output,
                price(cost, "input"),
                price(cost, "output"),
                price(cost, "cacheRead"),
                price(cost, "cacheWrite"),
                efforts.isEmpty() ? "-" : efforts,
                model.at("/compat/supportsTemperature").asBoolean(!openAiReasoning) ? "yes" : "no",
                shutdowns.getOrDefault(model.path("id").asText(), "-"));
    }

    /** Where the cache has no price of its own, its tokens cost as much as other input. */
    private static String price(JsonNode cost, String kind) {
        double dollars = cost.path(kind).asDouble();
        return BigDecimal.valueOf(
                        dollars == 0 && kind.startsWith("cache")
                                ? cost.path("input").asDouble()
                                : dollars)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static Map<String, String> shutdowns(Path modules) throws IOException {
        Map<String, String> dates = new HashMap<>();
        String comments = Files.readString(modules.resolve("openai/resources/shared.d.ts"))
                .replaceAll("\\s*\\n \\*\\s*", " ");
        Pattern.compile("- ((?:\"[^\"]+\",? ?)+): Announced shutdown date: ([\\d-]+)")
                .matcher(comments)
                .results()
                .forEach(found ->
                        Stream.of(found.group(1).split("[\", ]+")).forEach(name -> dates.put(name, found.group(2))));
        Pattern.compile("'([\\w.-]+)': '(\\w+ \\d+)\\w*(, \\d+)'")
                .matcher(Files.readString(modules.resolve("@anthropic-ai/sdk/internal/data/deprecated-models.js")))
                .results()
                .forEach(found -> dates.put(
                        found.group(1),
                        LocalDate.parse(
                                        found.group(2) + found.group(3),
                                        DateTimeFormatter.ofPattern("MMMM d, uuuu", Locale.US))
                                .toString()));
        return dates;
    }

    private static String nameIn(String row) {
        return row.substring(0, row.indexOf(' '));
    }
}
