/** Manages skills outside a conversation. */
package dev.tenon.agent.skills;
