/** The pieces of a step: asking the model, making room for that, and running its calls. Not part of the public API. */
package dev.tenon.agent.internal.loop;
