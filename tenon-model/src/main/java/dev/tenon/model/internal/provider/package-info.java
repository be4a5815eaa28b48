/** What is known about providers and their models: addresses, keys, windows and prices. */
package dev.tenon.model.internal.provider;
