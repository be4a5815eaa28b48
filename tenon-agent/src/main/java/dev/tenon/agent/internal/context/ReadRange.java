package dev.tenon.agent.internal.context;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * The lines that a read showed.
 *
 * @param selection what picked them out of that range, if not all were shown
 */
record ReadRange(int from, int to, String selection) {
    static ReadRange of(CallResult read) {
        JsonNode arguments = read.arguments();
        if (!arguments.path("symbols").isEmpty() || arguments.hasNonNull("column")) {
            return new ReadRange(1, Integer.MAX_VALUE, arguments.toString());
        }
        int from = Math.max(1, arguments.path("offset").asInt());
        int note = read.text().endsWith("]") ? read.text().lastIndexOf("\n[") : -1;
        long lines = (note < 0 ? read.text() : read.text().substring(0, note))
                .lines()
                .count();
        boolean toTheEnd = note < 0 && lines < arguments.path("limit").asInt(Integer.MAX_VALUE);
        return new ReadRange(from, toTheEnd ? Integer.MAX_VALUE : (int) Math.min(Integer.MAX_VALUE, from + lines), "");
    }

    boolean isWholeFile() {
        return from == 1 && to == Integer.MAX_VALUE && selection.isEmpty();
    }

    boolean covers(ReadRange other) {
        return equals(other) || (selection.isEmpty() && from <= other.from && to >= other.to);
    }
}
