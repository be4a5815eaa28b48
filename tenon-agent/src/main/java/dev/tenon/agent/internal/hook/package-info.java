/** The user's commands that run at events, and the webhooks that are told of them. */
package dev.tenon.agent.internal.hook;
