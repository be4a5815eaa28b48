package dev.tenon.app.doctor;

import com.fasterxml.jackson.annotation.JsonIgnore;

/**
 * One finding.
 *
 * @param status ok; missing, for what Tenon can do without; or failed
 */
public record Check(String name, String status, String detail, String remedy) {
    static Check ok(String name, String detail) {
        return new Check(name, "ok", detail, "");
    }

    static Check missing(String name, String detail, String remedy) {
        return new Check(name, "missing", detail, remedy);
    }

    static Check failed(String name, String detail, String remedy) {
        return new Check(name, "failed", detail, remedy);
    }

    @JsonIgnore
    public boolean isFailure() {
        return status.equals("failed");
    }

    public String line() {
        return "%-8s%-10s%s".formatted(status, name, detail) + (remedy.isEmpty() ? "" : "\n" + " ".repeat(18) + remedy);
    }
}
