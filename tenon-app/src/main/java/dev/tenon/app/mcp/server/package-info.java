/** The Model Context Protocol: Tenon's tools for other agents. */
package dev.tenon.app.mcp.server;
