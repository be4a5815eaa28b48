package dev.tenon.agent.metrics;

import java.util.Map;

/**
 * What fills a model's window, in estimated tokens.
 *
 * @param byKind in the order in which it is best shown
 */
public record ContextUse(int window, int used, Map<String, Integer> byKind) {}
