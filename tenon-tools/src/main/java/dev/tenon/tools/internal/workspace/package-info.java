/** The user's files: which paths are inside the workspace, and what the agent has seen of them. */
package dev.tenon.tools.internal.workspace;
