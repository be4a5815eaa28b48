/** The commands that look after what Tenon stores and is set to. */
package dev.tenon.app.cli.manage;
