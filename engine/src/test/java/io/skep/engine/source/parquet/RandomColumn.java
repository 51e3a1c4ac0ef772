package io.skep.engine.source.parquet;

import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.io.api.Binary;

/**
 * One way of storing a type, with a maker of random values.
 *
 * @param declaration in parquet-java's schema language, without the repetition and with {@code NAME} for the name
 */
record RandomColumn(String declaration, DataType type, Writer writer) {
    /** Adds a value to a field of a group, and returns what Skep should read. */
    interface Writer {
        Object write(Group parent, String name, Random random);
    }

    /** Every kind of leaf that has a SQL type. */
    static final List<RandomColumn> LEAVES = List.of(
            new RandomColumn("boolean NAME;", SimpleType.BOOLEAN, (parent, name, random) -> {
                boolean value = random.nextBoolean();
                parent.add(name, value);
                return value;
            }),
            new RandomColumn("float NAME;", SimpleType.FLOAT, (parent, name, random) -> {
                float value = (float) random.nextGaussian();
                parent.add(name, value);
                return (double) value;
            }),
            new RandomColumn("double NAME;", SimpleType.DOUBLE, (parent, name, random) -> {
                double value = random.nextInt(20) == 0 ? Double.NaN : random.nextGaussian();
                parent.add(name, value);
                return value;
            }),
            new RandomColumn("int96 NAME;", SimpleType.TIMESTAMP, (parent, name, random) -> {
                int day = random.nextInt(-20_000, 20_000);
                long micros = random.nextLong(86_400_000_000L);
                parent.add(name, new NanoTime(day + 2_440_588, micros * 1000));
                return day * 86_400_000_000L + micros;
            }),
            int32("", 32, SimpleType.INT, value -> value),
            int32("(INT_8)", 8, SimpleType.TINYINT, value -> value),
            int32("(INT_16)", 16, SimpleType.SMALLINT, value -> value),
            int32("(UINT_32)", 32, SimpleType.BIGINT, Integer::toUnsignedLong),
            int32("(DATE)", 20, SimpleType.DATE, value -> value),
            int32("(DECIMAL(9,2))", 29, new DecimalType(9, 2), value -> (long) value),
            int64("", 64, SimpleType.BIGINT, value -> value),
            int64("(UINT_64)", 64, new DecimalType(20, 0), value -> new Int128(0, value)),
            int64("(DECIMAL(18,4))", 59, new DecimalType(18, 4), value -> value),
            int64("(TIMESTAMP(MILLIS,true))", 45, SimpleType.TIMESTAMP, value -> value * 1000),
            int64("(TIMESTAMP(MICROS,false))", 55, SimpleType.TIMESTAMP_NTZ, value -> value),
            bytes("binary NAME (STRING);", SimpleType.STRING, -1),
            bytes("binary NAME;", SimpleType.BINARY, -1),
            bytes("fixed_len_byte_array(3) NAME;", SimpleType.BINARY, 3),
            decimal(new DecimalType(15, 2), 7),
            decimal(new DecimalType(18, 0), 16),
            decimal(new DecimalType(25, 5), 11),
            decimal(new DecimalType(38, 10), 16),
            decimal(new DecimalType(12, 3), -1),
            decimal(new DecimalType(38, 0), -1));

    String declare(String repetition, String name) {
        return repetition + " " + declaration.replaceFirst("NAME", name) + " ";
    }

    /** A list in any of its forms, a map or a struct; or a leaf once {@code depth} is used up. */
    static RandomColumn nested(Random random, int depth) {
        if (depth == 0) {
            return LEAVES.get(random.nextInt(LEAVES.size()));
        }
        RandomColumn inner = nested(random, random.nextInt(depth));
        return switch (random.nextInt(6)) {
            case 0 -> list(inner, "optional");
            case 1 -> list(inner, "required");
            case 2 -> twoLevelList(inner);
            case 3 -> map(nested(random, 0), inner);
            default -> struct(inner, nested(random, random.nextInt(depth)), nested(random, 0));
        };
    }

    private Object writeOrSkip(Group parent, String name, Random random) {
        return random.nextInt(4) == 0 ? null : writer.write(parent, name, random);
    }

    private static RandomColumn list(RandomColumn element, String repetition) {
        return new RandomColumn(
                "group NAME (LIST) { repeated group list { " + element.declare(repetition, "element") + "} }",
                new ArrayType(element.type, true),
                (parent, name, random) -> {
                    Group list = parent.addGroup(name);
                    Writer each = repetition.equals("optional") ? element::writeOrSkip : element.writer;
                    return some(random, () -> each.write(list.addGroup("list"), "element", random));
                });
    }

    private static RandomColumn twoLevelList(RandomColumn element) {
        return new RandomColumn(
                "group NAME (LIST) { " + element.declare("repeated", "array") + "}",
                new ArrayType(element.type, true),
                (parent, name, random) -> {
                    Group list = parent.addGroup(name);
                    return some(random, () -> element.writer.write(list, "array", random));
                });
    }

    private static RandomColumn map(RandomColumn key, RandomColumn value) {
        String entry = key.declare("required", "key") + value.declare("optional", "value");
        return new RandomColumn(
                "group NAME (MAP) { repeated group key_value { " + entry + "} }",
                new MapType(key.type, value.type, true),
                (parent, name, random) -> {
                    Group map = parent.addGroup(name);
                    return some(random, () -> {
                        Group pair = map.addGroup("key_value");
                        return StructValue.of(
                                key.writer.write(pair, "key", random), value.writeOrSkip(pair, "value", random));
                    });
                });
    }

    private static RandomColumn struct(RandomColumn optional, RandomColumn required, RandomColumn repeated) {
        String members = optional.declare("optional", "a")
                + required.declare("required", "b")
                + repeated.declare("repeated", "c");
        StructType type = new StructType(List.of(
                TestFiles.field("a", optional.type),
                TestFiles.field("b", required.type),
                TestFiles.field("c", new ArrayType(repeated.type, true))));
        return new RandomColumn("group NAME { " + members + "}", type, (parent, name, random) -> {
            Group struct = parent.addGroup(name);
            return StructValue.of(
                    optional.writeOrSkip(struct, "a", random),
                    required.writer.write(struct, "b", random),
                    some(random, () -> repeated.writer.write(struct, "c", random)));
        });
    }

    private static ArrayValue some(Random random, Supplier<Object> element) {
        return new ArrayValue(Stream.generate(element).limit(random.nextInt(4)).toList());
    }

    private static RandomColumn int32(String annotation, int bits, DataType type, IntFunction<Object> read) {
        return new RandomColumn("int32 NAME " + annotation + ";", type, (parent, name, random) -> {
            int value = random.nextInt() >> (Integer.SIZE - bits);
            parent.add(name, value);
            return read.apply(value);
        });
    }

    private static RandomColumn int64(String annotation, int bits, DataType type, Function<Long, Object> read) {
        return new RandomColumn("int64 NAME " + annotation + ";", type, (parent, name, random) -> {
            long value = random.nextLong() >> (Long.SIZE - bits);
            parent.add(name, value);
            return read.apply(value);
        });
    }

    private static RandomColumn bytes(String declaration, DataType type, int length) {
        return new RandomColumn(declaration, type, (parent, name, random) -> {
            byte[] value = new byte[length < 0 ? random.nextInt(20) : length];
            for (int i = 0; i < value.length; i++) {
                // Few letters, so that neighbours share prefixes.
                value[i] = (byte) ('a' + random.nextInt(i + 2));
            }
            parent.add(name, Binary.fromConstantByteArray(value));
            return Bytes.of(value);
        });
    }

    /** A negative {@code length} stores each value in as few bytes as it needs. */
    private static RandomColumn decimal(DecimalType type, int length) {
        String stored = length < 0 ? "binary" : "fixed_len_byte_array(" + length + ")";
        return new RandomColumn(stored + " NAME (" + type.sql() + ");", type, (parent, name, random) -> {
            BigInteger size = new BigInteger(random.nextInt(128), random).mod(BigInteger.TEN.pow(type.precision()));
            BigInteger value = random.nextBoolean() ? size : size.negate();
            byte[] digits = value.toByteArray();
            byte[] padded = new byte[Math.max(length, digits.length)];
            Arrays.fill(padded, (byte) (digits[0] >> 7));
            System.arraycopy(digits, 0, padded, padded.length - digits.length, digits.length);
            parent.add(name, Binary.fromConstantByteArray(padded));
            return type.box(new BigDecimal(value, type.scale()));
        });
    }
}
