package dev.tenon.agent.event;

import java.util.List;

/** A question to the user. Tenon implements this, and may add methods. */
public interface Question {
    String text();

    /** Returns the answers that are offered; the user can give any other. */
    List<String> choices();

    /** Any thread may answer, and only the first answer counts. */
    void answer(String given);
}
