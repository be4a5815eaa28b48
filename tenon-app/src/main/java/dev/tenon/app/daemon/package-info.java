/** The resident process that runs tool commands warm, for the client in {@code bin/client.pl}. */
package dev.tenon.app.daemon;
