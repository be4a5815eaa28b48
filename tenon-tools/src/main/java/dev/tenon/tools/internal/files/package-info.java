/** Small things about files that the agent and the doors need too: reading text, private folders, wording errors. */
package dev.tenon.tools.internal.files;
