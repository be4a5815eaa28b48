/** The log of a conversation, from which all else about it is computed. */
package dev.tenon.agent.internal.session;
