/** Computes from a log what the model is shown, and makes that smaller without rewording it. Not part of the public API. */
package dev.tenon.agent.internal.context;
