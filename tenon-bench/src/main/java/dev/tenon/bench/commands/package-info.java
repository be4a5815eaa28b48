/** Times whole commands, as people and scripts call them, beside their peers. */
package dev.tenon.bench.commands;
