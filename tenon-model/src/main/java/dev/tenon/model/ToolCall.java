package dev.tenon.model;

/**
 * A model's call of a tool.
 *
 * @param arguments as the model wrote them, so not necessarily valid JSON
 */
public record ToolCall(String id, String name, String arguments) {}
