/** What the agent that the user talks to has beyond the loop: its tools, instructions, skills and hooks. */
package dev.tenon.agent.internal.main;
