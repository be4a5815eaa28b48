/** What grep and ranked search return. */
package dev.tenon.search.results;
