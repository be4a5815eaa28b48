/** Decides from a call's declared effects whether it runs, is refused, or needs the user's word. */
package dev.tenon.tools.internal.permission;
