package io.skep.jdbc.rpc;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.rows.RowBatch;
import io.skep.jdbc.rows.Values;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TField;
import org.apache.thrift.protocol.TList;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.protocol.TProtocolException;
import org.apache.thrift.protocol.TProtocolUtil;
import org.apache.thrift.protocol.TType;

/** A {@code TFetchResultsResp}, read straight into arrays. The generated class would make an object of every value. */
final class FetchReply {
    // The ids of fields, by the struct that they belong to.
    private static final short REPLY_STATUS = 1;
    private static final short REPLY_HAS_MORE_ROWS = 2;
    private static final short REPLY_RESULTS = 3;
    private static final short ROW_SET_COLUMNS = 3;
    private static final short ROW_SET_BINARY_COLUMNS = 4;
    private static final short COLUMN_VALUES = 1;
    private static final short COLUMN_NULLS = 2;

    private static final int USUAL_TEXT_BYTES = 12;

    private final TProtocol in;
    private final ReplyStream stream;
    private final TStatus status = new TStatus();
    private final List<Values> columns = new ArrayList<>();
    private boolean hasMoreRows;
    private boolean serializedInTasks;

    private FetchReply(TProtocol in, ReplyStream stream) {
        this.in = in;
        this.stream = stream;
    }

    static FetchReply read(TProtocol in, ReplyStream stream) throws TException, IOException {
        FetchReply reply = new FetchReply(in, stream);
        for (TField field = in.readFieldBegin(); field.type != TType.STOP; field = in.readFieldBegin()) {
            if (field.id == REPLY_STATUS && field.type == TType.STRUCT) {
                reply.status.read(in);
            } else if (field.id == REPLY_HAS_MORE_ROWS && field.type == TType.BOOL) {
                reply.hasMoreRows = in.readBool();
            } else if (field.id == REPLY_RESULTS && field.type == TType.STRUCT) {
                reply.readRowSet();
            } else {
                TProtocolUtil.skip(in, field.type);
            }
        }
        return reply;
    }

    RowBatch batch() throws SQLException {
        Statuses.check(status);
        if (serializedInTasks) {
            throw Errors.unsupported("rows that Hive's tasks have serialized. "
                    + "Set hive.server2.thrift.resultset.serialize.in.tasks=false");
        }
        for (Values column : columns) {
            if (column.size() != columns.get(0).size()) {
                throw Errors.fromServer("The server sent columns of different lengths.", null, 0);
            }
        }
        return new RowBatch(columns, hasMoreRows);
    }

    private void readRowSet() throws TException, IOException {
        for (TField field = in.readFieldBegin(); field.type != TType.STOP; field = in.readFieldBegin()) {
            if (field.id == ROW_SET_COLUMNS && field.type == TType.LIST) {
                for (int left = in.readListBegin().size; left > 0; left--) {
                    columns.add(readUnion());
                }
            } else if (field.id == ROW_SET_BINARY_COLUMNS && field.type == TType.STRING) {
                serializedInTasks = in.readBinary().hasRemaining();
            } else {
                TProtocolUtil.skip(in, field.type);
            }
        }
    }

    /** Every member of {@code TColumn} has the same two fields, and its list says what it holds. */
    private Values readUnion() throws TException, IOException {
        require(in.readFieldBegin().type == TType.STRUCT);
        Function<byte[], Values> values = null;
        byte[] nulls = {};
        for (TField field = in.readFieldBegin(); field.type != TType.STOP; field = in.readFieldBegin()) {
            if (field.id == COLUMN_VALUES && field.type == TType.LIST) {
                values = readList(in.readListBegin());
            } else if (field.id == COLUMN_NULLS && field.type == TType.STRING) {
                ByteBuffer bits = in.readBinary();
                nulls = new byte[bits.remaining()];
                bits.get(nulls);
            } else {
                TProtocolUtil.skip(in, field.type);
            }
        }
        require(in.readFieldBegin().type == TType.STOP);
        if (values == null) {
            throw new TProtocolException("a column has no values");
        }
        return values.apply(nulls);
    }

    /** The result still needs the null bits, which come after the values. */
    private Function<byte[], Values> readList(TList list) throws TException, IOException {
        if (list.elemType == TType.STRING) {
            int[] offsets = new int[list.size + 1];
            byte[] bytes = readTexts(offsets);
            return nulls -> new Values.Texts(bytes, offsets, nulls);
        }
        if (list.elemType == TType.DOUBLE) {
            double[] numbers = new double[list.size];
            for (int row = 0; row < numbers.length; row++) {
                numbers[row] = stream.with(Double.BYTES).getDouble();
            }
            return nulls -> new Values.Reals(numbers, nulls);
        }
        long[] numbers = new long[list.size];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = readWhole(list.elemType);
        }
        return nulls -> new Values.Wholes(numbers, nulls);
    }

    private long readWhole(byte type) throws TException, IOException {
        switch (type) {
            case TType.I64:
                return stream.with(Long.BYTES).getLong();
            case TType.I32:
                return stream.with(Integer.BYTES).getInt();
            case TType.I16:
                return stream.with(Short.BYTES).getShort();
            default:
                require(type == TType.BYTE || type == TType.BOOL);
                return stream.with(Byte.BYTES).get();
        }
    }

    private byte[] readTexts(int[] offsets) throws TException, IOException {
        byte[] bytes = new byte[(int) Math.min((long) offsets.length * USUAL_TEXT_BYTES, 1 << 20)];
        int used = 0;
        for (int row = 1; row < offsets.length; row++) {
            int length = stream.with(Integer.BYTES).getInt();
            require(length >= 0);
            if (length > bytes.length - used) {
                stream.checkReadBytesAvailable((long) used + length);
                bytes = Arrays.copyOf(bytes, Math.max(used + length, 2 * bytes.length));
            }
            stream.readFully(bytes, used, length);
            used += length;
            offsets[row] = used;
        }
        return bytes;
    }

    private static void require(boolean condition) throws TProtocolException {
        if (!condition) {
            throw new TProtocolException("a column is not laid out as TColumn");
        }
    }
}
