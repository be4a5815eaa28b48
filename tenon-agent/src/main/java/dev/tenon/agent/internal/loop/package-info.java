/** The one loop, which runs the main agent and its subagents, and the parts of a step. */
package dev.tenon.agent.internal.loop;
