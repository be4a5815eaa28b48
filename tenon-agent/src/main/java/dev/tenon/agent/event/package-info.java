/** What an agent tells whoever watches it work. */
package dev.tenon.agent.event;
