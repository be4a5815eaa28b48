/** The tools of a workspace behind their permissions. Every call is validated, declares its effects, is permitted
 * or not, and only then runs.
 *
 * <pre>{@code
 * try (Toolbox toolbox = new ToolboxSetup(workspace, home).open()) {
 *     ToolResult result = toolbox.prepare("read", arguments).run();
 * }
 * }</pre>
 */
package dev.tenon.tools.toolbox;
