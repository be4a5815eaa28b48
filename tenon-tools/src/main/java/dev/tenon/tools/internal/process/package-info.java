/** Running commands: the shell and the sandbox, their output, and the jobs that outlive a call. */
package dev.tenon.tools.internal.process;
