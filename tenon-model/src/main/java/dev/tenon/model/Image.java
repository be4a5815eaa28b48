package dev.tenon.model;

/** A picture, such as one of the type {@code image/png}, in base 64. */
public record Image(String mediaType, String data) {}
