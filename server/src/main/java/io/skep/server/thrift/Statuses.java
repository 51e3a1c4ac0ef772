package io.skep.server.thrift;

import io.skep.engine.error.SkepException;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.apache.hive.service.rpc.thrift.TStatusCode;

/** The only two statuses that all clients take. Info messages stay unset, since JDBC reads them as a stack trace. */
final class Statuses {
    private Statuses() {}

    static TStatus success() {
        return new TStatus(TStatusCode.SUCCESS_STATUS);
    }

    static TStatus error(SkepException failure) {
        TStatus status = new TStatus(TStatusCode.ERROR_STATUS);
        status.setErrorMessage(failure.getMessage());
        status.setSqlState(failure.sqlState());
        status.setErrorCode(0);
        return status;
    }
}
