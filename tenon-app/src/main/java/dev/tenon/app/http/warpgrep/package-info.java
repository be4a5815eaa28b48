/** Stands in for Morph's search model: from the index if the client is in the served folder, and else by having the client grep and read its own files. */
package dev.tenon.app.http.warpgrep;
