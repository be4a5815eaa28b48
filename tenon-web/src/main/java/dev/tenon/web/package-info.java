/** The tools for the web. Start at {@link dev.tenon.web.WebTools}. */
package dev.tenon.web;
