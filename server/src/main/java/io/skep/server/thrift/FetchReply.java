package io.skep.server.thrift;

import static io.skep.server.thrift.Structs.field;
import static io.skep.server.thrift.Structs.struct;

import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.vector.FlatVector;
import io.skep.server.operation.Page;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.hive.service.rpc.thrift.TColumn;
import org.apache.hive.service.rpc.thrift.TColumnValue;
import org.apache.hive.service.rpc.thrift.TFetchResultsResp;
import org.apache.hive.service.rpc.thrift.TRow;
import org.apache.hive.service.rpc.thrift.TRowSet;
import org.apache.hive.service.rpc.thrift.TStringColumn;
import org.apache.hive.service.rpc.thrift.TStringValue;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TList;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.protocol.TType;

/** A {@code TFetchResultsResp}, written from vectors. The generated class would need an object for every value. */
record FetchReply(Page page, List<DataType> types, int version) implements Reply {
    /** The members of the unions {@code TColumn} and {@code TColumnValue}. All members have the same field ids. */
    private enum Member {
        BOOL(TType.BOOL, TColumn._Fields.BOOL_VAL, TColumnValue._Fields.BOOL_VAL),
        BYTE(TType.BYTE, TColumn._Fields.BYTE_VAL, TColumnValue._Fields.BYTE_VAL),
        I16(TType.I16, TColumn._Fields.I16_VAL, TColumnValue._Fields.I16_VAL),
        I32(TType.I32, TColumn._Fields.I32_VAL, TColumnValue._Fields.I32_VAL),
        I64(TType.I64, TColumn._Fields.I64_VAL, TColumnValue._Fields.I64_VAL),
        DOUBLE(TType.DOUBLE, TColumn._Fields.DOUBLE_VAL, TColumnValue._Fields.DOUBLE_VAL),
        STRING(TType.STRING, TColumn._Fields.STRING_VAL, TColumnValue._Fields.STRING_VAL),
        BINARY(TType.STRING, TColumn._Fields.BINARY_VAL, TColumnValue._Fields.STRING_VAL);

        private final byte valueType;
        private final TColumn._Fields inColumn;
        private final TColumnValue._Fields inRow;

        Member(byte valueType, TColumn._Fields inColumn, TColumnValue._Fields inRow) {
            this.valueType = valueType;
            this.inColumn = inColumn;
            this.inRow = inRow;
        }

        static Member of(DataType type) {
            return switch (type) {
                case SimpleType.BOOLEAN -> BOOL;
                case SimpleType.TINYINT -> BYTE;
                case SimpleType.SMALLINT -> I16;
                case SimpleType.INT -> I32;
                case SimpleType.BIGINT -> I64;
                case SimpleType.FLOAT, SimpleType.DOUBLE -> DOUBLE;
                case SimpleType.BINARY -> BINARY;
                default -> STRING;
            };
        }
    }

    @Override
    public void write(TProtocol out) throws TException {
        struct(out, fields -> {
            field(out, TFetchResultsResp._Fields.STATUS, TType.STRUCT, Statuses.success()::write);
            field(out, TFetchResultsResp._Fields.HAS_MORE_ROWS, TType.BOOL, value -> out.writeBool(page.mayHaveMore()));
            field(out, TFetchResultsResp._Fields.RESULTS, TType.STRUCT, value -> struct(out, this::writeRowSet));
        });
    }

    private void writeRowSet(TProtocol out) throws TException {
        field(out, TRowSet._Fields.START_ROW_OFFSET, TType.I64, value -> out.writeI64(page.firstRow()));
        if (version < Versions.COLUMN_SETS) {
            field(out, TRowSet._Fields.ROWS, TType.LIST, this::writeRows);
        } else {
            field(out, TRowSet._Fields.ROWS, TType.LIST, FetchReply::writeNoRows);
            field(out, TRowSet._Fields.COLUMNS, TType.LIST, this::writeColumns);
        }
    }

    private static void writeNoRows(TProtocol out) throws TException {
        out.writeListBegin(new TList(TType.STRUCT, 0));
        out.writeListEnd();
    }

    private void writeColumns(TProtocol out) throws TException {
        out.writeListBegin(new TList(TType.STRUCT, types.size()));
        for (int i = 0; i < types.size(); i++) {
            int column = i;
            Member member = Member.of(types.get(column));
            struct(out, union -> field(out, member.inColumn, TType.STRUCT, value -> writeColumn(out, member, column)));
        }
        out.writeListEnd();
    }

    private void writeColumn(TProtocol out, Member member, int column) throws TException {
        struct(out, fields -> {
            field(out, TStringColumn._Fields.VALUES, TType.LIST, values -> writeValues(out, member, column));
            field(out, TStringColumn._Fields.NULLS, TType.STRING, nulls -> out.writeBinary(nullBits(column)));
        });
    }

    private void writeValues(TProtocol out, Member member, int column) throws TException {
        out.writeListBegin(new TList(member.valueType, page.rowCount()));
        BinaryValues values = new BinaryValues(out.getTransport());
        for (Page.Slice slice : page.slices()) {
            values.write(member.valueType, slice.column(column), slice.from(), slice.to());
        }
        out.writeListEnd();
    }

    private ByteBuffer nullBits(int column) {
        byte[] bits = new byte[Math.ceilDiv(page.rowCount(), Byte.SIZE)];
        int first = 0;
        for (Page.Slice slice : page.slices()) {
            FlatVector vector = slice.column(column);
            int count = slice.to() - slice.from();
            for (int i = 0; vector.nulls() != null && i < count; i++) {
                if (vector.isNull(slice.from() + i)) {
                    bits[(first + i) / Byte.SIZE] |= (byte) (1 << ((first + i) % Byte.SIZE));
                }
            }
            first += count;
        }
        return ByteBuffer.wrap(bits);
    }

    private void writeRows(TProtocol out) throws TException {
        out.writeListBegin(new TList(TType.STRUCT, page.rowCount()));
        for (Page.Slice slice : page.slices()) {
            for (int i = slice.from(); i < slice.to(); i++) {
                int row = i;
                struct(out, fields -> field(out, TRow._Fields.COL_VALS, TType.LIST, list -> writeRow(out, slice, row)));
            }
        }
        out.writeListEnd();
    }

    private void writeRow(TProtocol out, Page.Slice slice, int row) throws TException {
        out.writeListBegin(new TList(TType.STRUCT, types.size()));
        for (int column = 0; column < types.size(); column++) {
            Member member = Member.of(types.get(column));
            FlatVector vector = slice.column(column);
            struct(out, union -> field(out, member.inRow, TType.STRUCT, cell -> writeCell(out, member, vector, row)));
        }
        out.writeListEnd();
    }

    private static void writeCell(TProtocol out, Member member, FlatVector vector, int row) throws TException {
        struct(out, fields -> {
            if (!vector.isNull(row)) {
                BinaryValues values = new BinaryValues(out.getTransport());
                Reply value = unused -> values.write(member.valueType, vector, row, row + 1);
                field(out, TStringValue._Fields.VALUE, member.valueType, value);
            }
        });
    }
}
