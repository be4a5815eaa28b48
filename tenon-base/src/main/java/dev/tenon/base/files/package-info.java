/** The folders for Tenon's own state. */
package dev.tenon.base.files;
