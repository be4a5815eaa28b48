/**
 * The tools that a model or a script can call in a workspace. Every call goes through
 * {@link dev.tenon.tools.internal.box.Toolbox}: it is validated, declares its effects, is permitted or not, and only then runs.
 */
package dev.tenon.tools.internal.box;
