/** Finds and reads the Markdown files in which users define skills, commands, subagents and rules. */
package dev.tenon.agent.internal.markdown;
