/** Walking, matching and ranking, for Tenon's other modules. Not part of the public API. */
package dev.tenon.search.internal;
