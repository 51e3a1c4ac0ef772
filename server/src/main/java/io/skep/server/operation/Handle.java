package io.skep.server.operation;

import java.util.UUID;

/** Names a session or an operation. Only the id may be shown; whoever also has the secret can use the handle. */
public record Handle(UUID id, UUID secret) {
    public static Handle random() {
        return new Handle(UUID.randomUUID(), UUID.randomUUID());
    }

    @Override
    public String toString() {
        return id.toString();
    }
}
