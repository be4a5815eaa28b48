/** Conversations in other formats than Tenon's log. */
package dev.tenon.agent.internal.transcript;
