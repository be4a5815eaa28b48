/** The chat in a terminal. One thread reads keys and draws, while the agent works on another. */
package dev.tenon.app.chat;
