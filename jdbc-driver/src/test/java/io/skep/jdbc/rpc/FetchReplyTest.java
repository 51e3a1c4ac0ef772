package io.skep.jdbc.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.jdbc.rows.RowBatch;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.hive.service.rpc.thrift.TByteColumn;
import org.apache.hive.service.rpc.thrift.TColumn;
import org.apache.hive.service.rpc.thrift.TDoubleColumn;
import org.apache.hive.service.rpc.thrift.TFetchResultsResp;
import org.apache.hive.service.rpc.thrift.TI16Column;
import org.apache.hive.service.rpc.thrift.TI32Column;
import org.apache.hive.service.rpc.thrift.TI64Column;
import org.apache.hive.service.rpc.thrift.TRowSet;
import org.apache.hive.service.rpc.thrift.TStatus;
import org.apache.hive.service.rpc.thrift.TStatusCode;
import org.apache.hive.service.rpc.thrift.TStringColumn;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.transport.TMemoryBuffer;
import org.apache.thrift.transport.TTransportException;
import org.junit.jupiter.api.Test;

/** Holds the hand-written reader to what Thrift's generated classes write. */
class FetchReplyTest {
    private static byte[] encode(TColumn... columns) throws TException {
        TRowSet rows = new TRowSet(0, List.of());
        rows.setColumns(List.of(columns));
        TFetchResultsResp response = new TFetchResultsResp(new TStatus(TStatusCode.SUCCESS_STATUS));
        response.setResults(rows);
        TMemoryBuffer buffer = new TMemoryBuffer(64);
        response.write(new TBinaryProtocol(buffer));
        return Arrays.copyOf(buffer.getArray(), buffer.length());
    }

    /** The bytes come a few at a time, so that values straddle the reads. */
    private static RowBatch decode(byte[] bytes) throws Exception {
        ReplyStream stream = new ReplyStream(new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 7));
            }
        });
        return FetchReply.read(new TBinaryProtocol(stream), stream).batch();
    }

    private static <T> List<T> map(List<Long> numbers, Function<Long, T> function) {
        return numbers.stream().map(function).toList();
    }

    @Property(seed = "1", tries = 100)
    void readsEveryKindOfColumn(@ForAll List<Long> numbers) throws Exception {
        BitSet isNull = new BitSet();
        IntStream.range(0, numbers.size()).forEach(row -> isNull.set(row, numbers.get(row) % 3 == 0));
        ByteBuffer nulls = ByteBuffer.wrap(isNull.toByteArray());
        List<String> texts = map(numbers, number -> "é".repeat(number.intValue() & 63));
        List<Double> doubles = map(numbers, Double::longBitsToDouble);
        List<Short> shorts = map(numbers, Long::shortValue);
        List<Byte> bytes = map(numbers, Long::byteValue);
        List<Integer> ints = map(numbers, Long::intValue);
        RowBatch batch = decode(encode(
                TColumn.i64Val(new TI64Column(numbers, nulls)),
                TColumn.i32Val(new TI32Column(ints, nulls)),
                TColumn.i16Val(new TI16Column(shorts, nulls)),
                TColumn.byteVal(new TByteColumn(bytes, nulls)),
                TColumn.doubleVal(new TDoubleColumn(doubles, nulls)),
                TColumn.stringVal(new TStringColumn(texts, nulls))));

        List<List<?>> expected = List.of(numbers, ints, shorts, bytes, doubles, texts);
        assertThat(batch.size()).isEqualTo(numbers.size());
        for (int column = 0; column < expected.size(); column++) {
            for (int row = 0; row < numbers.size(); row++) {
                assertThat(batch.column(column).text(row))
                        .isEqualTo(expected.get(column).get(row).toString());
                assertThat(batch.column(column).isNull(row)).isEqualTo(isNull.get(row));
            }
        }
    }

    @Test
    void aReplyThatIsCutShortIsNeverABatch() throws Exception {
        byte[] whole = encode(TColumn.stringVal(new TStringColumn(List.of("ant", "bee"), ByteBuffer.allocate(1))));
        for (int length = 0; length < whole.length; length++) {
            byte[] part = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> decode(part)).isInstanceOfAny(EOFException.class, TTransportException.class);
        }
    }
}
