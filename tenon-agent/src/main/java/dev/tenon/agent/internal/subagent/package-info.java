/** Agents that do one job for their parent, in the same loop but with a context of their own. */
package dev.tenon.agent.internal.subagent;
