/** Finds out what works on this machine. */
package dev.tenon.app.doctor;
