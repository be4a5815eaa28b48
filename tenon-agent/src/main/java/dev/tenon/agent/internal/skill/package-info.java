/** Skills in the Agent Skills format: finding, activating and installing them, and the tools that built-in ones bring. */
package dev.tenon.agent.internal.skill;
