/** Turns options, variables and settings into a toolbox, a model and a conversation, the same way for every front end. */
package dev.tenon.app.launch;
