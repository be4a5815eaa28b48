/** Opens an agent for a front end: its model, its prompt and its conversation, from the options and the settings. */
package dev.tenon.app.session;
