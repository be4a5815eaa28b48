/** An edit as one plan, which is shown, checked, written and reported. */
package dev.tenon.tools.internal.edit.plan;
