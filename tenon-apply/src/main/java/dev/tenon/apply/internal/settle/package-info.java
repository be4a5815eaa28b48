/**
 * Turns an alignment into text: settles what lies between its anchors, places hunks that have none, and gives new lines
 * their indentation.
 */
package dev.tenon.apply.internal.settle;
