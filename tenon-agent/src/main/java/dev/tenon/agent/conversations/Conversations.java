package dev.tenon.agent.conversations;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.internal.storage.ConversationStore;
import dev.tenon.agent.internal.storage.FileConversationLog;
import dev.tenon.agent.internal.transcript.OpenAiMessages;
import dev.tenon.agent.internal.transcript.Transcripts;
import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** The conversations that are stored in Tenon's home folder, and their import and export. */
public final class Conversations {
    private final ConversationStore store;

    /** Takes the API keys that no log may hold. */
    public Conversations(Path home, ApiKeys keys) {
        store = new ConversationStore(home, keys);
    }

    /** Returns them all, the one that was last written first. One that cannot be opened is reported. */
    public List<StoredConversation> list(Consumer<String> problems) {
        return store.list(problems);
    }

    /** Returns the one with an id, or the only one whose id starts or ends so. */
    public StoredConversation find(String id) throws IOException {
        return store.find(id);
    }

    /** Deletes one that is not open. */
    public void delete(StoredConversation conversation) throws IOException {
        store.delete(conversation);
    }

    /** Copies one, or its part before a turn. No file of the workspace is touched. */
    public StoredConversation fork(StoredConversation parent, OptionalInt beforeTurn) throws IOException {
        return store.fork(parent, beforeTurn);
    }

    /**
     * Takes back a turn and all after it, in a conversation that is not open.
     *
     * @param toolbox of its workspace, to undo what the turns changed; none to leave the files as they are
     * @return one line on what became of the files
     */
    public String rewind(StoredConversation conversation, int turn, Optional<Toolbox> toolbox)
            throws IOException, InterruptedException {
        try (FileConversationLog log = store.open(conversation)) {
            return log.rewind(turn, toolbox);
        }
    }

    /** Returns the messages of one as those of OpenAI's chat completions, in full whatever was compacted. */
    public static JsonNode toOpenAiMessages(StoredConversation conversation) throws IOException {
        return OpenAiMessages.write(conversation);
    }

    /** Reads a log of Tenon, Claude Code or Codex, or messages in OpenAI's format, as the lines that Tenon would have logged. */
    public static List<LogLine> readAnyLog(Path file, Consumer<String> warnings) throws IOException {
        return Transcripts.read(file, warnings);
    }
}
