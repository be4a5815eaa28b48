/** Programs that use Tenon as a library. */
package dev.tenon.examples;
