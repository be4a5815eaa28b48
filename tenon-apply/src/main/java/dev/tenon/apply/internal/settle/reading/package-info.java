/** An alignment as the rules for settling see it: its gaps, the units in them, and what becomes of each line. */
package dev.tenon.apply.internal.settle.reading;
