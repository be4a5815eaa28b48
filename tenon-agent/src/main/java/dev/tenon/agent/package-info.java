/** The agent as a library. {@link dev.tenon.agent.AgentSetup} opens one. */
package dev.tenon.agent;
