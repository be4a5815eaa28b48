/** Talks to language models. Each provider's protocol goes in, and one stream of events and one reply come out. */
package dev.tenon.model;
