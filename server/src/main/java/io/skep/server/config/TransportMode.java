package io.skep.server.config;

/** Which of its two ports a server opens. */
public enum TransportMode {
    BINARY,
    HTTP,
    ALL
}
