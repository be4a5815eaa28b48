/** How models are reached. Nothing here or below is public API. */
package dev.tenon.model.internal;
