/** What the model is told besides the conversation: Tenon's own words, and the user's and the project's. Not part of the public API. */
package dev.tenon.agent.internal.prompt;
