package io.skep.engine.source.orc;

import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.StoredValues;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.Layout;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.ArrayVector;
import io.skep.engine.vector.BytesBuilder;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.Nulls;
import io.skep.engine.vector.StructVector;
import io.skep.engine.vector.VectorBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.Decimal64ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ListColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MapColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MultiValuedColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.StructColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.TypeDescription;
import org.apache.orc.TypeDescription.Category;
import org.jspecify.annotations.Nullable;

/** Turns the library's vectors into Skep's, in the table's types. */
final class OrcDecoders {
    private static final Set<Category> INTEGERS = Set.of(Category.BYTE, Category.SHORT, Category.INT, Category.LONG);
    private static final Set<Category> STRINGS =
            Set.of(Category.STRING, Category.CHAR, Category.VARCHAR, Category.BINARY);

    private OrcDecoders() {}

    interface Decoder {
        /** The given rows. One that is -1 lies under a NULL struct, and is NULL too. */
        FlatVector decode(ColumnVector column, int[] rows) throws IOException;
    }

    /** As a {@link Decoder}, but each place is one in the column's arrays, or -1 for a NULL. */
    private interface Body {
        FlatVector decode(ColumnVector column, int[] places, long @Nullable [] nulls) throws IOException;
    }

    private interface LongAt {
        long get(ColumnVector column, int place) throws IOException;
    }

    private interface DoubleAt {
        double get(ColumnVector column, int place);
    }

    private interface Appender {
        void append(ColumnVector column, int place, VectorBuilder out) throws IOException;
    }

    static Decoder of(String name, TypeDescription stored, DataType type) throws IOException {
        Body body = bodyOf(name, stored, type);
        if (body == null) {
            throw FileErrors.typeMismatch(name, stored.toString(), type);
        }
        return (column, rows) -> {
            int[] places = new int[rows.length];
            long[] nulls = null;
            for (int i = 0; i < rows.length; i++) {
                places[i] = column.isRepeating ? 0 : rows[i];
                if (rows[i] < 0 || (!column.noNulls && column.isNull[places[i]])) {
                    nulls = nulls == null ? new long[Nulls.wordsFor(rows.length)] : nulls;
                    Nulls.set(nulls, i);
                    places[i] = -1;
                }
            }
            return body.decode(column, places, nulls);
        };
    }

    private static @Nullable Body bodyOf(String name, TypeDescription stored, DataType type) throws IOException {
        Category category = stored.getCategory();
        if (INTEGERS.contains(category)) {
            return fromIntegers(type, OrcTypes.toSql(stored));
        }
        if (STRINGS.contains(category)) {
            return type.layout() == Layout.BYTES ? built(type, OrcDecoders::appendBytes) : null;
        }
        return switch (category) {
            case BOOLEAN ->
                type == SimpleType.BOOLEAN
                        ? built(type, (column, at, out) -> out.append(longAt(column, at) != 0))
                        : null;
            case FLOAT -> type.isFloatingPoint() ? doubles(OrcDecoders::doubleAt) : null;
            case DOUBLE -> type == SimpleType.DOUBLE ? doubles(OrcDecoders::doubleAt) : null;
            case DATE -> type == SimpleType.DATE ? ints(type) : null;
            case TIMESTAMP ->
                type == SimpleType.TIMESTAMP
                        ? longs((column, at) -> OldOffsets.fromLibrary(microsAt(column, at)))
                        : null;
            case TIMESTAMP_INSTANT -> type == SimpleType.TIMESTAMP ? longs(OrcDecoders::microsAt) : null;
            case DECIMAL -> type instanceof DecimalType decimal ? decimals(stored, decimal) : null;
            case LIST -> type instanceof ArrayType array ? lists(name, stored, array) : null;
            case MAP -> type instanceof MapType map ? maps(name, stored, map) : null;
            case STRUCT -> type instanceof StructType struct ? structs(name, stored, struct) : null;
            default -> null;
        };
    }

    private static @Nullable Body fromIntegers(DataType type, DataType noted) {
        boolean sameKind = type instanceof SimpleType ? type.equals(noted) : type.getClass() == noted.getClass();
        if (type.isIntegral() || sameKind) {
            return type.layout() == Layout.INT ? ints(type) : longs(OrcDecoders::longAt);
        }
        if (type instanceof DecimalType decimal) {
            return built(
                    type,
                    (column, at, out) ->
                            out.append(StoredValues.decimal(BigDecimal.valueOf(longAt(column, at)), decimal)));
        }
        return type == SimpleType.DOUBLE ? doubles((column, at) -> (double) longAt(column, at)) : null;
    }

    private static Body ints(DataType type) {
        return (column, places, nulls) -> {
            int[] values = new int[places.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = places[i] < 0 ? 0 : StoredValues.narrow(longAt(column, places[i]), type);
            }
            return new IntVector(values.length, nulls, values);
        };
    }

    private static Body longs(LongAt value) {
        return (column, places, nulls) -> {
            long[] values = new long[places.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = places[i] < 0 ? 0 : value.get(column, places[i]);
            }
            return new LongVector(values.length, nulls, values);
        };
    }

    private static Body doubles(DoubleAt value) {
        return (column, places, nulls) -> {
            double[] values = new double[places.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = places[i] < 0 ? 0 : value.get(column, places[i]);
            }
            return new DoubleVector(values.length, nulls, values);
        };
    }

    private static Body built(DataType type, Appender value) {
        VectorBuilder builder = VectorBuilder.of(type);
        return (column, places, nulls) -> {
            builder.reset();
            for (int place : places) {
                if (place < 0) {
                    builder.appendNull();
                } else {
                    value.append(column, place, builder);
                }
            }
            return builder.build();
        };
    }

    private static Body decimals(TypeDescription stored, DecimalType type) {
        if (type.layout() == Layout.LONG
                && stored.getPrecision() <= type.precision()
                && stored.getScale() == type.scale()) {
            return longs(OrcDecoders::longAt);
        }
        return built(type, (column, at, out) -> {
            BigDecimal value = column instanceof Decimal64ColumnVector
                    ? BigDecimal.valueOf(longAt(column, at), stored.getScale())
                    : ((DecimalColumnVector) column).vector[at].getHiveDecimal().bigDecimalValue();
            out.append(StoredValues.decimal(value, type));
        });
    }

    private static Body lists(String name, TypeDescription stored, ArrayType type) throws IOException {
        Decoder elements = of(name + ".element", stored.getChildren().getFirst(), type.element());
        return collections((column, rows) -> elements.decode(((ListColumnVector) column).child, rows));
    }

    private static Body maps(String name, TypeDescription stored, MapType type) throws IOException {
        Decoder keys = of(name + ".key", stored.getChildren().get(0), type.key());
        Decoder values = of(name + ".value", stored.getChildren().get(1), type.value());
        return collections((column, rows) -> {
            MapColumnVector maps = (MapColumnVector) column;
            return new StructVector(
                    rows.length, null, List.of(keys.decode(maps.keys, rows), values.decode(maps.values, rows)));
        });
    }

    private static Body collections(Decoder elements) {
        return (column, places, nulls) -> {
            MultiValuedColumnVector lists = (MultiValuedColumnVector) column;
            int[] offsets = new int[places.length + 1];
            for (int i = 0; i < places.length; i++) {
                offsets[i + 1] = Math.toIntExact(offsets[i] + (places[i] < 0 ? 0 : lists.lengths[places[i]]));
            }
            int[] rows = new int[offsets[places.length]];
            for (int i = 0; i < places.length; i++) {
                for (int element = offsets[i]; element < offsets[i + 1]; element++) {
                    rows[element] = (int) lists.offsets[places[i]] + element - offsets[i];
                }
            }
            return new ArrayVector(places.length, nulls, offsets, elements.decode(column, rows));
        };
    }

    private static Body structs(String name, TypeDescription stored, StructType type) throws IOException {
        List<Decoder> members = new ArrayList<>();
        for (Field field : type.fields()) {
            int place = StoredValues.placeOf(field.name(), stored.getFieldNames());
            if (place < 0) {
                Body missing = built(field.type(), (column, at, out) -> out.appendNull());
                members.add((column, rows) -> missing.decode(column, rows, null));
            } else {
                Decoder member =
                        of(name + "." + field.name(), stored.getChildren().get(place), field.type());
                members.add((column, rows) -> member.decode(((StructColumnVector) column).fields[place], rows));
            }
        }
        return (column, places, nulls) -> {
            List<FlatVector> fields = new ArrayList<>();
            for (Decoder member : members) {
                fields.add(member.decode(column, places));
            }
            return new StructVector(places.length, nulls, fields);
        };
    }

    private static long longAt(ColumnVector column, int place) {
        return ((LongColumnVector) column).vector[place];
    }

    private static double doubleAt(ColumnVector column, int place) {
        return ((DoubleColumnVector) column).vector[place];
    }

    private static long microsAt(ColumnVector column, int place) {
        TimestampColumnVector times = (TimestampColumnVector) column;
        return Math.multiplyExact(Math.floorDiv(times.time[place], 1000), 1_000_000L) + times.nanos[place] / 1000;
    }

    private static void appendBytes(ColumnVector column, int place, VectorBuilder out) {
        BytesColumnVector strings = (BytesColumnVector) column;
        byte[] data = strings.length[place] == 0 ? Bytes.EMPTY.array() : strings.vector[place];
        ((BytesBuilder) out).add(data, strings.length[place] == 0 ? 0 : strings.start[place], strings.length[place]);
    }
}
