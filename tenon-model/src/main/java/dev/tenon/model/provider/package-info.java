/** The providers that Tenon knows, and how a model of one is chosen and opened. */
package dev.tenon.model.provider;
