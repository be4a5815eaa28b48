/** Modes, rules, and the question that is put to the user, with its answers. */
package dev.tenon.tools.permission;
