/** Shows where the tokens of a task went. All is computed from the lines of a log. */
package dev.tenon.agent.metrics;
