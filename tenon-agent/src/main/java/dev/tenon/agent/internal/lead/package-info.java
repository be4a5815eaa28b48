/** The agent that the user talks to, as the doors see it: the loop with all tools, instructions, skills and hooks. */
package dev.tenon.agent.internal.lead;
