/** The commands that a user or a project defines, and a list of all that they have set up. */
package dev.tenon.agent.custom;
