/** Decides from a call's declared effects, a mode and rules whether the call may run. */
package dev.tenon.tools.permission;
