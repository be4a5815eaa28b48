/** The user's files: which paths are inside the workspace, what the agent has seen of them, and how they are replaced. */
package dev.tenon.tools.internal.workspace;
