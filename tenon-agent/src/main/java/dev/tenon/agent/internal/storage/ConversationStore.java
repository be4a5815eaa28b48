package dev.tenon.agent.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.base.files.ExclusiveLock;
import dev.tenon.base.files.Folders;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.model.catalog.ApiKeys;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The conversations in Tenon's home, which only their owner may read. */
public final class ConversationStore {
    private static final String ENDING = ".jsonl";
    private static final DateTimeFormatter ID_TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Path home;
    private final ApiKeys keys;

    /** Takes the keys that no log may hold. */
    public ConversationStore(Path home, ApiKeys keys) {
        this.home = home;
        this.keys = keys;
    }

    /** Starts a conversation. */
    public FileConversationLog create(Path workspace) throws IOException {
        return open(store(workspace.toRealPath().toString(), "", List.of()));
    }

    /** Opens a conversation to go on with it, unless it is open elsewhere. */
    public FileConversationLog open(StoredConversation stored) throws IOException {
        return new FileConversationLog(
                stored,
                ExclusiveLock.tryAcquire(Folders.createPrivate(home.resolve("locks")), stored.id())
                        .orElseThrow(() -> new IOException("The conversation " + stored.id()
                                + " is open in another Tenon. End that one, or go on in a fork: tenon sessions fork "
                                + stored.id())),
                keys);
    }

    /** Copies a conversation, or its part before a turn. The two go on apart, and no file is touched. */
    public StoredConversation fork(StoredConversation parent, OptionalInt beforeTurn) throws IOException {
        long end = beforeTurn.isPresent()
                ? parent.turnsFrom(beforeTurn.getAsInt()).get(0).line() - 1L
                : Long.MAX_VALUE;
        try (Stream<String> text = parent.text()) {
            return store(
                    parent.header().workspace(),
                    parent.id(),
                    text.limit(end).skip(1).toList());
        }
    }

    /** Deletes one, unless it is open. What it changed can still be undone. */
    @SuppressWarnings("try")
    public void delete(StoredConversation stored) throws IOException {
        try (FileConversationLog locked = open(stored)) {
            Files.delete(stored.path());
        }
    }

    /** Returns the conversations, the one that was last written first. One that cannot be opened is reported. */
    public List<StoredConversation> list(Consumer<String> problems) {
        Map<Path, Long> written = files().collect(
                        Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
        List<StoredConversation> all = new ArrayList<>();
        for (Path file : written.keySet().stream()
                .sorted(Comparator.<Path, Long>comparing(written::get)
                        .thenComparing(Path::toString)
                        .reversed())
                .toList()) {
            try {
                all.add(new StoredConversation(file));
            } catch (IOException e) {
                problems.accept(ErrorMessages.describe(e));
            }
        }
        return all;
    }

    /** Returns the conversation with an id, or the only one whose id starts or ends so. */
    public StoredConversation find(String id) throws IOException {
        List<Path> found = files().filter(file -> {
                    String name = file.toFile().getName();
                    return !id.isBlank() && (name.startsWith(id) || name.endsWith(id + ENDING));
                })
                .toList();
        if (found.size() != 1) {
            throw new IOException((found.isEmpty()
                            ? "There is no conversation '" + id + "'"
                            : found.size() + " conversations fit '" + id + "'")
                    + ". 'tenon sessions --all' lists them.");
        }
        return new StoredConversation(found.get(0));
    }

    private Stream<Path> files() {
        return Stream.ofNullable(home.resolve("sessions").toFile().listFiles())
                .flatMap(Arrays::stream)
                .filter(file -> file.getName().endsWith(ENDING))
                .map(File::toPath);
    }

    /** The file gets its name only when it is whole, so that a crash leaves none without its first line. */
    private StoredConversation store(String workspace, String parent, List<String> inherited) throws IOException {
        Instant now = Instant.now();
        String id = ID_TIME.format(now) + "-"
                + HexFormat.of()
                        .toHexDigits(ThreadLocalRandom.current().nextInt())
                        .substring(2);
        LogLine header = new LogLine(
                1,
                now,
                new LogEntry.Header(
                        StoredConversation.VERSION,
                        id,
                        workspace,
                        parent,
                        parent.isEmpty() ? 0 : inherited.size() + 1));
        Path folder = Folders.createPrivate(home.resolve("sessions"));
        Path unfinished = Files.write(
                folder.resolve(id + ".new"),
                Stream.concat(Stream.of(header.json()), inherited.stream())
                        .collect(joining("\n", "", "\n"))
                        .getBytes(UTF_8),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.SYNC);
        Path file = Files.move(unfinished, folder.resolve(id + ENDING));
        Folders.sync(folder);
        return new StoredConversation(file);
    }
}
