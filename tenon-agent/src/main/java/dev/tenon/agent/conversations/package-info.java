/** Lists, forks, rewinds, imports and exports stored conversations. */
package dev.tenon.agent.conversations;
