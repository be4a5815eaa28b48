/** What Tenon prints for programs and for people: envelopes, events, answers to JSON lines, and progress. */
package dev.tenon.app.output;
