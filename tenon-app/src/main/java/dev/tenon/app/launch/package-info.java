/** Turns options, variables and settings into a toolbox, the same way for every front end. */
package dev.tenon.app.launch;
