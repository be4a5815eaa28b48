package dev.tenon.model.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.model.Price;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A line of the table {@code models.txt}.
 *
 * @param efforts the levels of reasoning that it takes, in its provider's words and from the least to the most
 * @param shutdown the day from which it is gone, as 2026-12-11; {@code unlisted} if it has left the public table; else empty
 */
public record KnownModel(
        String provider,
        String name,
        int window,
        int maxOutput,
        Price price,
        List<String> efforts,
        boolean takesTemperature,
        String shutdown) {
    /** These providers serve open models, whose price and limits differ from host to host. */
    private static final Set<String> HOSTS = Set.of("groq", "mistral");

    /** Looks a model up by its exact name, less a gateway's prefix and a date: a near name may cost ten times as much. */
    public static Optional<KnownModel> named(String model) {
        String plain = plain(model);
        return lines().filter(line -> line.replace('.', '-').contains("/" + plain + " "))
                .map(KnownModel::parse)
                .filter(known -> !HOSTS.contains(known.provider) || model.startsWith(known.provider + "/"))
                .findFirst();
    }

    public static List<KnownModel> all() {
        return lines().map(KnownModel::parse).toList();
    }

    /** Returns the names of a provider's models for which no shutdown is announced. */
    public static List<String> namesOf(Provider provider) {
        return all().stream()
                .filter(known -> known.shutdown.isEmpty()
                        && provider.toString().replace("-responses", "").equals(known.provider))
                .map(KnownModel::name)
                .toList();
    }

    private static String plain(String model) {
        return model.replaceFirst(".*/(?:.*anthropic\\.)?", "")
                .replaceFirst("(?:[-@]\\d{8}|-\\d{4}-\\d\\d-\\d\\d)?(?:-v\\d(?::\\d)?)?$", "")
                .replace('.', '-');
    }

    private static Stream<String> lines() {
        try (InputStream table = requireNonNull(KnownModel.class.getResourceAsStream("models.txt"))) {
            return new String(table.readAllBytes(), UTF_8).lines().filter(line -> !line.startsWith("#"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static KnownModel parse(String line) {
        String[] row = line.split(" +", -1);
        double[] prices =
                Arrays.stream(row, 3, 7).mapToDouble(Double::parseDouble).toArray();
        int slash = row[0].indexOf('/');
        return new KnownModel(
                row[0].substring(0, slash),
                row[0].substring(slash + 1),
                Integer.parseInt(row[1]),
                Integer.parseInt(row[2]),
                new Price(prices[0], prices[1], prices[2], prices[3]),
                row[7].equals("-") ? List.of() : List.of(row[7].split(",", -1)),
                row[8].equals("yes"),
                row[9].equals("-") ? "" : row[9]);
    }
}
