package io.skep.engine.source.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.memory.MemoryPool;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.Layout;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import io.skep.engine.type.YearMonthIntervalType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded rows of random types, for writing with a format and reading back. */
public record RandomTable(StructType schema, List<List<Object>> rows) {
    private static final long YEAR_1 = -62_135_596_800_000_000L;
    private static final long YEAR_9999 = 253_370_764_800_000_000L;

    private static final List<DataType> LEAVES = List.of(
            SimpleType.BOOLEAN,
            SimpleType.TINYINT,
            SimpleType.SMALLINT,
            SimpleType.INT,
            SimpleType.BIGINT,
            SimpleType.FLOAT,
            SimpleType.DOUBLE,
            SimpleType.STRING,
            SimpleType.BINARY,
            SimpleType.DATE,
            SimpleType.TIMESTAMP,
            SimpleType.TIMESTAMP_NTZ,
            new DecimalType(9, 2),
            new DecimalType(18, 0),
            new DecimalType(19, 19),
            new DecimalType(38, 10),
            YearMonthIntervalType.FULL,
            DayTimeIntervalType.FULL);

    /** A column of each simple type and some nested ones. Maps have string keys, which every format can store. */
    public static RandomTable of(long seed, int rowCount) {
        Random random = new Random(seed);
        List<Field> fields = new ArrayList<>();
        List<Supplier<Object>> makers = new ArrayList<>();
        for (int i = 0; i < LEAVES.size() + 4; i++) {
            DataType type = i < LEAVES.size() ? LEAVES.get(i) : nestedType(random, 3);
            int variety = List.of(1, 3, 500, 1 << 30).get(random.nextInt(4));
            double nulls = List.of(0.0, 0.0, 0.01, 0.5, 1.0).get(random.nextInt(5));
            fields.add(new Field("c" + i, type, true));
            makers.add(() -> random.nextDouble() < nulls
                    ? null
                    : value(type, new Random(random.nextInt(variety) * 0x9E37_79B9_7F4A_7C15L)));
        }
        List<List<Object>> rows = Stream.generate(
                        () -> makers.stream().map(Supplier::get).toList())
                .limit(rowCount)
                .toList();
        return new RandomTable(new StructType(fields), rows);
    }

    /** Writes the rows in batches of uneven size, as flat and as dictionary vectors. */
    public Path write(FileFormat format, FileOptions options, Path folder) throws IOException {
        WriterFactory factory = format.writerFactory(schema, options);
        Path file = folder.resolve("part" + factory.extension());
        MemoryPool pool = new MemoryPool(256 << 20);
        Random random = new Random(rows.size());
        try (OutputStream out = Files.newOutputStream(file);
                BatchWriter writer = factory.open(out, pool.newQuery())) {
            int from = 0;
            while (from < rows.size()) {
                List<List<Object>> some = rows.subList(from, Math.min(rows.size(), from + random.nextInt(3000)));
                int[] backwards = IntStream.range(0, some.size())
                        .map(row -> some.size() - 1 - row)
                        .toArray();
                writer.write(
                        random.nextBoolean()
                                ? Batch.ofRows(schema.types(), some)
                                : new Selector()
                                        .select(Batch.ofRows(schema.types(), some.reversed()), backwards, some.size()));
                from += some.size();
            }
            writer.finish();
        }
        assertThat(pool.reserved()).isZero();
        return file;
    }

    private static DataType nestedType(Random random, int depth) {
        if (depth == 0) {
            return LEAVES.get(random.nextInt(LEAVES.size()));
        }
        DataType inner = nestedType(random, random.nextInt(depth));
        return switch (random.nextInt(3)) {
            case 0 -> new ArrayType(inner, true);
            case 1 -> new MapType(SimpleType.STRING, inner, true);
            default ->
                new StructType(List.of(new Field("a", inner, true), new Field("B", nestedType(random, 0), true)));
        };
    }

    private static Object valueOrNull(DataType type, Random random) {
        return random.nextInt(4) == 0 ? null : value(type, random);
    }

    private static Object value(DataType type, Random random) {
        return switch (type) {
            case ArrayType array ->
                new ArrayValue(Stream.generate(() -> valueOrNull(array.element(), random))
                        .limit(random.nextInt(4))
                        .toList());
            case MapType map ->
                new ArrayValue(IntStream.range(0, random.nextInt(4))
                        .<Object>mapToObj(
                                i -> StructValue.of(Bytes.utf8("key " + (7 - i)), valueOrNull(map.value(), random)))
                        .toList());
            case StructType struct ->
                new StructValue(struct.types().stream()
                        .map(field -> valueOrNull(field, random))
                        .toList());
            case DecimalType decimal -> {
                BigInteger size =
                        new BigInteger(random.nextInt(128), random).mod(BigInteger.TEN.pow(decimal.precision()));
                yield decimal.box(new BigDecimal(random.nextBoolean() ? size : size.negate(), decimal.scale()));
            }
            case SimpleType simple -> simpleValue(simple, random);
            default -> type.layout() == Layout.INT ? (Object) random.nextInt() : (Object) random.nextLong();
        };
    }

    private static Object simpleValue(SimpleType type, Random random) {
        return switch (type) {
            case BOOLEAN -> random.nextBoolean();
            case TINYINT -> (int) (byte) random.nextInt();
            case SMALLINT -> (int) (short) random.nextInt();
            case INT -> random.nextInt();
            case FLOAT -> (double) (float) random.nextGaussian();
            case DOUBLE -> random.nextInt(50) == 0 ? Double.NaN : random.nextGaussian();
            case STRING, BINARY ->
                Bytes.utf8("é".repeat(random.nextInt(8))
                        + Long.toHexString(random.nextLong()).substring(random.nextInt(9)));
            case DATE -> random.nextInt(-719_162, 2_932_896);
            case TIMESTAMP, TIMESTAMP_NTZ -> random.nextLong(YEAR_1, YEAR_9999);
            default -> random.nextLong();
        };
    }
}
