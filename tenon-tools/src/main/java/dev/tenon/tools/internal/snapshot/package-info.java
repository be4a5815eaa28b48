/** Finds out what a model's commands change, by comparing the workspace with a copy that is kept up to date. */
package dev.tenon.tools.internal.snapshot;
