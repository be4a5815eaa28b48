/** The one way in which a user's file is written: under a lock, journalled first, and replaced in one step. */
package dev.tenon.tools.internal.journal;
