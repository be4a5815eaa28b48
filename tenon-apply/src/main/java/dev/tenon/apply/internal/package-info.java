/** The merge engine's stages, and the order in which they run. Not part of the public API. */
package dev.tenon.apply.internal;
