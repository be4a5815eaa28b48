/** Makes the table of word meanings during the build. Nothing but the table is shipped. */
package dev.tenon.words;
