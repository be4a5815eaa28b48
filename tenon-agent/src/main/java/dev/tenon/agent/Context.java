package dev.tenon.agent;

import dev.tenon.agent.session.LogEntry;
import dev.tenon.model.Message;
import java.util.ArrayList;
import java.util.List;

/** Computes from a log what the model is shown. */
final class Context {
    private static final String GO_ON = "Your answer was cut off by the limit on output. Go on from where it stopped.";

    private Context() {}

    static List<Message> of(List<LogEntry> entries) {
        List<Message> messages = new ArrayList<>();
        for (LogEntry entry : entries) {
            if (entry instanceof LogEntry.Asked asked) {
                messages.add(new Message.User(asked.text()));
            } else if (entry instanceof LogEntry.Returned returned) {
                messages.add(new Message.ToolOutput(returned.id(), returned.text()));
            } else if (entry instanceof LogEntry.Replied replied) {
                messages.add(new Message.Assistant(replied.text(), replied.reasoning(), replied.calls()));
                if (replied.cutOff() && replied.calls().isEmpty()) {
                    messages.add(new Message.User(GO_ON));
                }
            }
        }
        return messages;
    }
}
