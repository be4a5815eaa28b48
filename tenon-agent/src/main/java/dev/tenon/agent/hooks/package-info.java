/** Checks webhooks outside a conversation. */
package dev.tenon.agent.hooks;
