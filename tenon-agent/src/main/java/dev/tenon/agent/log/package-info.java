/** A stored conversation and the lines of its log, from which all else about it is computed. */
package dev.tenon.agent.log;
