/** Checks a final answer against a JSON schema. */
package dev.tenon.agent.internal.schema;
