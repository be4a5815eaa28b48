/**
 * Finds the few places where each hunk may lie, by seeding and chaining. It only narrows the search: the ranker chooses
 * among what it leaves.
 */
package dev.tenon.apply.internal.align;
