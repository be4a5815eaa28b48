/** Which files of a folder are visible, whether they have changed, and finding them by name. */
package dev.tenon.search.internal.files;
