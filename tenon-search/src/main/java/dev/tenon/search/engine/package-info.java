/** Listing, grep and ranked search over one folder, for Tenon's tools. */
package dev.tenon.search.engine;
