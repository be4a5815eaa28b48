/** Daemon threads, shutdown hooks, and waiting for an answer from another thread. */
package dev.tenon.base.concurrent;
