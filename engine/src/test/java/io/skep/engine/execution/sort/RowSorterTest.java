package io.skep.engine.execution.sort;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.expression.Literal;
import io.skep.engine.plan.SortKey;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowSorterTest {
    private static final List<DataType> TYPES = List.of(
            SimpleType.BOOLEAN,
            SimpleType.INT,
            SimpleType.BIGINT,
            SimpleType.DOUBLE,
            new DecimalType(38, 0),
            SimpleType.BINARY,
            new ArrayType(SimpleType.INT, true));
    private static final double[] ODD_DOUBLES = {Double.NaN, -0.0, 0.0, Double.NEGATIVE_INFINITY, -Double.MIN_VALUE};
    private static final long[] ODD_LONGS = {Long.MIN_VALUE, Long.MAX_VALUE, -1, 0};

    @Test
    void ordersAsAStableSortByComparisonDoes() {
        Random random = new Random(6);
        for (int round = 0; round < 400; round++) {
            int count = random.nextInt(round % 4 == 0 ? 5000 : 300);
            List<SortKey> keys = new ArrayList<>();
            FlatVector[] columns = new FlatVector[1 + random.nextInt(3)];
            for (int key = 0; key < columns.length; key++) {
                DataType type = TYPES.get(random.nextInt(TYPES.size()));
                keys.add(new SortKey(new Literal(type, null), random.nextBoolean(), random.nextBoolean()));
                columns[key] = randomColumn(type, count, random);
            }
            RowOrder order = new RowOrder(keys);
            List<Integer> expected = IntStream.range(0, count)
                    .boxed()
                    .sorted((left, right) -> order.compare(0, columns.length, columns, left, columns, right))
                    .toList();

            assertThat(Arrays.stream(RowSorter.sort(order, columns, count))
                            .boxed()
                            .toList())
                    .as("round %d", round)
                    .isEqualTo(expected);
        }
    }

    private static FlatVector randomColumn(DataType type, int count, Random random) {
        VectorBuilder column = VectorBuilder.of(type);
        int bits = 1 + random.nextInt(Long.SIZE);
        boolean hasOddities = random.nextBoolean();
        for (int row = 0; row < count; row++) {
            boolean odd = hasOddities && random.nextInt(8) == 0;
            long number = odd ? ODD_LONGS[random.nextInt(ODD_LONGS.length)] : random.nextLong() >> (Long.SIZE - bits);
            column.append(
                    odd && random.nextInt(3) == 0
                            ? null
                            : switch (type.layout()) {
                                case BOOLEAN -> number < 0;
                                case INT -> (int) number;
                                case LONG -> number;
                                case DOUBLE -> odd ? ODD_DOUBLES[random.nextInt(ODD_DOUBLES.length)] : number / 3.0;
                                case INT128 -> new Int128(random.nextInt(3) - 1, number);
                                case BYTES -> randomBytes(bits * bits / 12, random);
                                case ARRAY, STRUCT -> new ArrayValue(List.of((int) number % 4));
                            });
        }
        return column.build();
    }

    /** They share a start, and end in a few bytes that include zero and those with the top bit. */
    private static Bytes randomBytes(int shared, Random random) {
        byte[] bytes = new byte[shared + random.nextInt(10)];
        for (int at = shared; at < bytes.length; at++) {
            bytes[at] = (byte) (random.nextInt(3) - 1);
        }
        return new Bytes(bytes, 0, bytes.length);
    }
}
