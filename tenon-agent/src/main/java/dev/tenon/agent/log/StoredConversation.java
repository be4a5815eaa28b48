package dev.tenon.agent.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A stored conversation, for reading. That needs no lock, and holds one line at a time in memory. */
public final class StoredConversation {
    public static final int VERSION = 1;

    private final Path path;
    private final LogEntry.Header header;

    /** A request of the user's, counted from 1, with all that the agent did for it. */
    public record Turn(int number, int line, LogEntry.UserMessage request) {}

    /** Reads the first line, and refuses what is no conversation or is from a later Tenon. */
    public StoredConversation(Path path) throws IOException {
        this.path = path;
        try (BufferedReader reader = reader()) {
            header = Optional.ofNullable(reader.readLine())
                    .flatMap(text -> LogLine.parse(1, text))
                    .map(LogLine::entry)
                    .filter(LogEntry.Header.class::isInstance)
                    .map(LogEntry.Header.class::cast)
                    .orElseThrow(() -> new IOException(path + " does not start as a conversation does."));
        }
        if (header.version() > VERSION) {
            throw new IOException(path + " is from a later Tenon. Upgrade to open it.");
        }
    }

    public String id() {
        return String.valueOf(path.getFileName()).replaceFirst("\\.jsonl$", "");
    }

    public Path path() {
        return path;
    }

    public LogEntry.Header header() {
        return header;
    }

    /** Returns all lines that can be read, those that were rewound too. Close the stream. */
    public Stream<LogLine> allLines() throws IOException {
        return lines(text -> true);
    }

    /** Returns the lines that still count. Close the stream. */
    public Stream<LogLine> lines() throws IOException {
        BitSet rewound = new BitSet();
        // Quotes within a text are escaped, so this spares the parsing of nearly every line.
        try (Stream<LogLine> rewinds = lines(text -> text.contains("\"rewind\""))) {
            rewinds.forEach(line -> {
                if (line.entry() instanceof LogEntry.Rewind rewind && rewind.to() > 1 && rewind.to() < line.number()) {
                    rewound.set(rewind.to(), line.number());
                }
            });
        }
        return allLines().filter(line -> !rewound.get(line.number()));
    }

    public List<Turn> turns() throws IOException {
        List<Turn> turns = new ArrayList<>();
        try (Stream<LogLine> lines = lines()) {
            lines.forEach(line -> {
                if (line.entry() instanceof LogEntry.UserMessage asked
                        && !asked.turn().isEmpty()) {
                    turns.add(new Turn(turns.size() + 1, line.number(), asked));
                }
            });
        }
        return turns;
    }

    /** Returns a turn and all after it. */
    public List<Turn> turnsFrom(int number) throws IOException {
        List<Turn> turns = turns();
        if (number < 1 || number > turns.size()) {
            throw new IOException("There is no turn " + number + " in " + id() + ", which has " + turns.size() + ".");
        }
        return turns.subList(number - 1, turns.size());
    }

    /** Returns the first thing that the user said; nothing if they have not spoken yet. */
    public String firstRequest() throws IOException {
        try (Stream<LogLine> lines = allLines()) {
            return lines.map(LogLine::entry)
                    .filter(LogEntry.UserMessage.class::isInstance)
                    .findFirst()
                    .map(entry -> ((LogEntry.UserMessage) entry).text())
                    .orElse("");
        }
    }

    /** Returns the model that it was last given. */
    public Optional<LogEntry.ModelChange> lastModel() throws IOException {
        try (Stream<LogLine> lines = lines(text -> text.contains("\"baseUrl\""))) {
            return lines.map(LogLine::entry)
                    .filter(LogEntry.ModelChange.class::isInstance)
                    .map(LogEntry.ModelChange.class::cast)
                    .reduce((earlier, later) -> later);
        }
    }

    /** Returns the lines as they are stored. Close the stream. */
    public Stream<String> text() throws IOException {
        BufferedReader reader = reader();
        return reader.lines().onClose(() -> {
            try {
                reader.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private Stream<LogLine> lines(Predicate<String> wanted) throws IOException {
        AtomicInteger number = new AtomicInteger();
        return text().flatMap(text -> {
            number.incrementAndGet();
            return wanted.test(text) ? LogLine.parse(number.get(), text).stream() : Stream.empty();
        });
    }

    /** This reader mends bytes that are not UTF-8, as those of a torn line may be, and an interrupt does not close it. */
    private BufferedReader reader() throws IOException {
        return new BufferedReader(new InputStreamReader(new FileInputStream(path.toFile()), UTF_8));
    }
}
