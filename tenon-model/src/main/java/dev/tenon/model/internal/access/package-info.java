/** How each provider is reached: its address, its route and its credentials. */
package dev.tenon.model.internal.access;
