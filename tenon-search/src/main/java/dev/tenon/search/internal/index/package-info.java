/**
 * The index for ranked search. It is a set of segments that never change, each for some files as they once were. There
 * is no list of them to keep right: a file is looked up in whichever segment has it as it is now.
 */
package dev.tenon.search.internal.index;
