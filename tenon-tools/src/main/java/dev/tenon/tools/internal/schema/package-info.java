/** Derives a tool's JSON schema from its argument record, and checks calls against that record. */
package dev.tenon.tools.internal.schema;
