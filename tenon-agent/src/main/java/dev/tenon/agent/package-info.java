/** The loop that takes a task to its end with a model and tools. It emits events and knows nothing of who shows them. */
package dev.tenon.agent;
