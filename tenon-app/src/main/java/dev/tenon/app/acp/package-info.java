/** The Agent Client Protocol: Tenon's agent inside an editor. */
package dev.tenon.app.acp;
