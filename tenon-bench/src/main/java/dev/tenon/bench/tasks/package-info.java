/** Has an agent fix real bugs with any model, and counts its steps and its tokens. Start at {@link dev.tenon.bench.tasks.FixBugs}. */
package dev.tenon.bench.tasks;
