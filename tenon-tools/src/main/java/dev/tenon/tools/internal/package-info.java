/** The tools and what they stand on. Not part of the public API. */
package dev.tenon.tools.internal;
