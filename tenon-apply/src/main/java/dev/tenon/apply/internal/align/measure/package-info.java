/** How alike a row and a line are, and what each sign for or against an anchor is worth. */
package dev.tenon.apply.internal.align.measure;
