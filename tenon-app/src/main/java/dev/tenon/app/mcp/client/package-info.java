/** The tools of the MCP servers that the user has configured, for Tenon's own agent. */
package dev.tenon.app.mcp.client;
