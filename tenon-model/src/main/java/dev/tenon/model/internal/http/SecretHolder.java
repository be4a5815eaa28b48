package dev.tenon.model.internal.http;

import java.util.List;

/** Has secrets that must not be shown or stored. */
public interface SecretHolder {
    /** Returns all that it has had so far. Any thread may call this. */
    List<String> secrets();
}
