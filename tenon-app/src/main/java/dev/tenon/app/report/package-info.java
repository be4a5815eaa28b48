/** Metrics for people, programs and collectors: as text, as JSON, as a page and over OTLP. */
package dev.tenon.app.report;
