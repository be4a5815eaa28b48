/** Measures the agent: its reading of recorded answers, its compaction, and long and broken runs. */
package dev.tenon.bench.agent;
