/** What a front end or the agent can supply to a toolbox: tools with their own schema, an editor, and models. */
package dev.tenon.tools.extension;
