/** The front ends through which people and programs reach Tenon. */
package dev.tenon.app;
