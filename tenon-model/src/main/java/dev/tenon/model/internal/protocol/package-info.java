/** The providers' protocols, and a reader for the replies of each. */
package dev.tenon.model.internal.protocol;
