package dev.tenon.model.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.model.Price;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;

/** A line of the table {@code models.txt}. */
public record KnownModel(int window, Price price) {
    /** Looks a model up by its exact name, less a gateway's prefix and a date: a near name may cost ten times as much. */
    public static Optional<KnownModel> named(String model) {
        String name = model.replaceFirst(".*/", "")
                .replaceFirst("-(?:\\d{8}|\\d{4}-\\d\\d-\\d\\d)$", "")
                .replace('.', '-');
        try (InputStream table = requireNonNull(KnownModel.class.getResourceAsStream("models.txt"))) {
            return new String(table.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.replace('.', '-').startsWith(name + " "))
                    .findFirst()
                    .map(line -> Arrays.stream(line.split(" +"))
                            .skip(1)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .map(row -> new KnownModel((int) row[0], new Price(row[1], row[2], row[3], row[4])));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
