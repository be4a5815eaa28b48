/** The one loop, which the lead and its helpers each play a role in, and the pieces of its steps. */
package dev.tenon.agent.internal.loop;
