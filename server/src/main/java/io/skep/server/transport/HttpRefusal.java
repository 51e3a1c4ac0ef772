package io.skep.server.transport;

import java.io.Serial;

/** Why a request gets no Thrift reply. Its message is the body of the response. */
final class HttpRefusal extends Exception {
    @Serial
    private static final long serialVersionUID = 1;

    private final int status;

    HttpRefusal(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    int status() {
        return status;
    }
}
