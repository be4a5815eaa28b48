/** What the Model Context Protocol's client and server share. */
package dev.tenon.app.mcp;
