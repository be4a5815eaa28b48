/** Drives Chromium over the DevTools protocol, in a profile that is thrown away, and only to permitted hosts. */
package dev.tenon.web.internal.browser;
