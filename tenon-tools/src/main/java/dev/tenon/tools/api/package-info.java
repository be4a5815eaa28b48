/** What a tool is: its arguments, its effects and its result. */
package dev.tenon.tools.api;
