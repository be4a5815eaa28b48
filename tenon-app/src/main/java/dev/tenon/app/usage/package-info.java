/** Options and operands: how they are declared, read and explained. It uses no reflection, which is slow to start. */
package dev.tenon.app.usage;
