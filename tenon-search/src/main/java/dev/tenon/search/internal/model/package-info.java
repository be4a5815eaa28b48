/** The trained networks that score files, chunks and lines, and the tables of features that they read. */
package dev.tenon.search.internal.model;
