package io.skep.jdbc.rpc;

import java.util.List;
import org.apache.hive.service.rpc.thrift.TExecuteStatementReq;
import org.apache.hive.service.rpc.thrift.TExecuteStatementResp;
import org.apache.hive.service.rpc.thrift.TGetOperationStatusResp;
import org.apache.hive.service.rpc.thrift.TGetResultSetMetadataResp;
import org.apache.thrift.TException;
import org.apache.thrift.TSerializable;
import org.apache.thrift.protocol.TField;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.protocol.TProtocolUtil;
import org.apache.thrift.protocol.TType;
import org.jspecify.annotations.Nullable;

/** What a server tells when a statement starts. Skep adds the first status and the columns, to save two calls. */
final class StartReply {
    private final TExecuteStatementResp started = new TExecuteStatementResp();
    private final TGetOperationStatusResp status = new TGetOperationStatusResp();
    private final TGetResultSetMetadataResp columns = new TGetResultSetMetadataResp();

    private StartReply() {}

    static Call<StartReply> call(TExecuteStatementReq request, boolean shortcut) {
        return new Call<>(shortcut ? "ExecuteAndDescribe" : "ExecuteStatement", request, (in, stream) -> {
            StartReply reply = new StartReply();
            if (shortcut) {
                reply.readAll(in);
            } else {
                reply.started.read(in);
            }
            return reply;
        });
    }

    TExecuteStatementResp started() {
        return started;
    }

    @Nullable
    TGetOperationStatusResp status() {
        return status.isSetStatus() ? status : null;
    }

    @Nullable
    TGetResultSetMetadataResp columns() {
        return columns.isSetStatus() ? columns : null;
    }

    private void readAll(TProtocol in) throws TException {
        List<TSerializable> fields = List.of(started, status, columns);
        for (TField field = in.readFieldBegin(); field.type != TType.STOP; field = in.readFieldBegin()) {
            if (field.id >= 1 && field.id <= fields.size() && field.type == TType.STRUCT) {
                fields.get(field.id - 1).read(in);
            } else {
                TProtocolUtil.skip(in, field.type);
            }
        }
    }
}
