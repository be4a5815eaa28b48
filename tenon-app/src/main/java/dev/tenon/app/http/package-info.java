/** The HTTP server: merging and search in the shapes of Morph's API, MCP, and the page of metrics. */
package dev.tenon.app.http;
