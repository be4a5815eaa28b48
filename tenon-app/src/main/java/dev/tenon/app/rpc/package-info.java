/** JSON-RPC 2.0 in both directions, as MCP and ACP speak it. */
package dev.tenon.app.rpc;
