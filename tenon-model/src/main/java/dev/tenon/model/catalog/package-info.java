/** What is known about providers and their models: addresses, API keys, context windows and prices. */
package dev.tenon.model.catalog;
