/** Fetching pages and searching the web, from permitted hosts only. */
package dev.tenon.web.internal.fetch;
