package io.skep.server.session;

import io.skep.server.operation.Operation;

/** An open operation, with the session that started it. */
public record OwnedOperation(ClientSession session, Operation operation) {}
