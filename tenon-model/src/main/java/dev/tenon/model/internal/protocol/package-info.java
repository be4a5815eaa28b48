/** The providers' protocols: for each, a class that writes requests and one that reads answers. Not part of the public API. */
package dev.tenon.model.internal.protocol;
