package dev.tenon.tools.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.apply.edits.EditOutcome;
import dev.tenon.base.files.Folders;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The texts that were last offered for each file. They are stored, since the answer may come to another process. */
public final class PendingChoices {
    private static final String FOLDER = "choices";
    private static final int VERSION = 1;
    private static final Duration KEPT = Duration.ofDays(1);

    private final Path home;
    private final String asked;

    /** @param original the hash of the text that the choices were made from */
    private record Stored(int version, String original, List<EditOutcome.Applied> choices) {}

    /** Keeps the questions to one party, such as a conversation, apart from those to others. */
    public PendingChoices(Path home, String asked) {
        this.home = home;
        this.asked = asked;
    }

    void save(Workspace.Location location, String original, List<EditOutcome.Applied> choices) throws IOException {
        Path file = fileFor(location);
        Folders.createPrivate(home.resolve(FOLDER));
        Folders.pruneBeside(file, KEPT);
        Files.write(file, new ObjectMapper().writeValueAsBytes(new Stored(VERSION, hash(original), choices)));
    }

    /** Returns the texts that were offered for a file, if it is still as it was then. */
    List<EditOutcome.Applied> load(Workspace.Location location, String original) throws ToolException, IOException {
        Stored stored = read(fileFor(location))
                .filter(found -> found.version() == VERSION)
                .orElseThrow(() -> new ToolException(
                        ErrorCode.INVALID_ARGUMENT,
                        "No choices were offered for " + location.path() + ". Send the edit."));
        if (!stored.original().equals(hash(original))) {
            throw new ToolException(
                    ErrorCode.STALE,
                    location.path()
                            + " has changed since the choices were offered. If the edit is still due, send it again.");
        }
        return stored.choices();
    }

    private static Optional<Stored> read(Path file) throws IOException {
        try {
            return Optional.ofNullable(new ObjectMapper().readValue(Files.readAllBytes(file), Stored.class));
        } catch (NoSuchFileException | JacksonException missingOrTorn) {
            return Optional.empty();
        }
    }

    private Path fileFor(Workspace.Location location) {
        return home.resolve(FOLDER).resolve(hash(asked + "\n" + location.file()) + ".json");
    }

    private static String hash(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
    }
}
