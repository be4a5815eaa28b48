/**
 * Regular expressions in ripgrep's syntax, matched against one line in linear time. The tree of a pattern also tells
 * which literals a match must have, which is what an index and a fast scan go by.
 */
package dev.tenon.search.internal.regex;
