/** Signs the user in to an MCP server, by OAuth 2.1 with PKCE, and keeps the tokens. */
package dev.tenon.app.mcp.oauth;
