/** What an agent is asked to do, and within which limits. */
package dev.tenon.agent.task;
