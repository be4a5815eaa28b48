/** Lists of files, and finding paths in them by a glob or by a name. */
package dev.tenon.search.files;
