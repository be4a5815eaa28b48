/** What ranked search is asked, and what it and grep return. */
package dev.tenon.search.results;
