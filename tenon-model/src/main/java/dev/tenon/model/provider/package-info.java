/** Opens a model of a known provider. */
package dev.tenon.model.provider;
