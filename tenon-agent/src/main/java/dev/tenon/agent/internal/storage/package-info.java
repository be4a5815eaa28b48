/** Writes the logs of conversations, and keeps them in a folder. */
package dev.tenon.agent.internal.storage;
