/** Options and operands: how they are declared, read, explained and completed. It uses no reflection, since an
 * annotation-driven parser took longer to start than all the rest of a command. */
package dev.tenon.app.usage;
