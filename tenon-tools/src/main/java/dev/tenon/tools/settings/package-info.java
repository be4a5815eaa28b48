/** The user's settings, a project's settings, and whether the user trusts the latter. */
package dev.tenon.tools.settings;
