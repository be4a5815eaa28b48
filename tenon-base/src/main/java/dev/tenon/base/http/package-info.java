/** An HTTP client for JSON and server-sent events that honours the proxy variables, and the names of hosts. */
package dev.tenon.base.http;
