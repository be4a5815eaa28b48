package dev.tenon.agent.internal.context;

/** What a tool is for, which decides how long its calls are worth their tokens. */
public enum Activity {
    READ,
    SEARCH,
    EDIT,
    /** Its result is the user's word. */
    ASK,
    /** Commands, and all else. */
    OTHER;

    public static Activity of(String tool) {
        return switch (tool) {
            case "read" -> READ;
            case "search", "grep", "find", "ls", "explore" -> SEARCH;
            case "apply", "apply_many", "edit_many", "edit", "write", "delete" -> EDIT;
            case "ask" -> ASK;
            default -> OTHER;
        };
    }
}
