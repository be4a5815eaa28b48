package dev.tenon.agent.task;

import dev.tenon.agent.internal.schema.AnswerSchema;
import dev.tenon.model.Image;
import java.util.List;
import java.util.Optional;

/**
 * What an agent is asked to do.
 *
 * @param text empty to go on where the conversation stopped
 * @param schema the JSON schema that the final answer must be valid under, if it is for a program
 */
public record Task(String text, List<Image> images, Limits limits, Optional<String> schema) {
    /** A task in words alone, with the usual limits. */
    public Task(String text) {
        this(text, List.of(), Limits.USUAL, Optional.empty());
    }

    public Task within(Limits others) {
        return new Task(text, images, others, schema);
    }

    /**
     * Returns this task with a JSON schema for its final answer.
     *
     * @throws IllegalArgumentException if the schema is not valid
     */
    public Task withSchema(String jsonSchema) {
        return new Task(text, images, limits, Optional.of(new AnswerSchema(jsonSchema).toString()));
    }
}
