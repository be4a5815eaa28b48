/** Shows what an agent does, in a terminal. */
package dev.tenon.app.chat.view;
