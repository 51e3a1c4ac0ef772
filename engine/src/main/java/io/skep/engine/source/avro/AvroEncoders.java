package io.skep.engine.source.avro;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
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
import io.skep.engine.vector.BooleanVector;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.StructVector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** Writes the rows of vectors in the types of an Avro schema. */
final class AvroEncoders {
    private final boolean byPosition;

    interface RowEncoder {
        void write(FlatVector values, int row, Encoder out) throws IOException;
    }

    AvroEncoders(boolean byPosition) {
        this.byPosition = byPosition;
    }

    /** Takes NULLs too. Fails with {@link IllegalArgumentException} if the schema cannot hold the type. */
    RowEncoder of(String name, DataType type, Schema stored) {
        List<Schema> branches = AvroTypes.branches(stored);
        Schema branch = branches.size() == 1 ? branches.getFirst() : stored;
        RowEncoder value = type == SimpleType.VOID ? (values, row, out) -> {} : ofValue(name, type, branch);
        int valueIndex = stored.isUnion() ? stored.getTypes().indexOf(branch) : -1;
        Integer nullIndex = stored.isUnion() ? stored.getIndexNamed("null") : null;
        return (values, row, out) -> {
            if (!values.isNull(row)) {
                if (valueIndex >= 0) {
                    out.writeIndex(valueIndex);
                }
                value.write(values, row, out);
            } else if (nullIndex != null) {
                out.writeIndex(nullIndex);
            } else if (stored.getType() != Schema.Type.NULL) {
                throw new SkepException(
                        ErrorClass.AVRO_CANNOT_WRITE_NULL_FIELD,
                        "%s is NULL, which its Avro type does not allow.".formatted(name));
            }
        };
    }

    /** For each field of a record, the place of the struct's field that fills it, or -1 if it is always null. */
    int[] match(StructType type, Schema record) {
        List<String> names = type.fields().stream()
                .map(field -> field.name().toLowerCase(Locale.ROOT))
                .toList();
        int[] places = new int[record.getFields().size()];
        for (Schema.Field field : record.getFields()) {
            int place = byPosition ? field.pos() : exactOrLoose(type, names, field.name());
            places[field.pos()] = place < names.size() ? place : -1;
        }
        for (int place = 0; place < names.size(); place++) {
            int wanted = place;
            if (Arrays.stream(places).noneMatch(found -> found == wanted)) {
                throw new IllegalArgumentException(
                        "it has no field for " + type.fields().get(place).name());
            }
        }
        return places;
    }

    /** Writes a field of a record that no column fills. */
    static RowEncoder absent(Schema.Field field) {
        Integer nullIndex = field.schema().isUnion() ? field.schema().getIndexNamed("null") : null;
        if (nullIndex == null) {
            throw new IllegalArgumentException("no column fills its field " + field.name() + ", which cannot be null");
        }
        return (values, row, out) -> out.writeIndex(nullIndex);
    }

    private static int exactOrLoose(StructType type, List<String> lowered, String name) {
        int exact = type.fields().stream().map(Field::name).toList().indexOf(name);
        return exact >= 0 ? exact : lowered.indexOf(name.toLowerCase(Locale.ROOT));
    }

    private RowEncoder ofValue(String name, DataType type, Schema stored) {
        RowEncoder encoder = switch (stored.getType()) {
            case BOOLEAN ->
                type == SimpleType.BOOLEAN
                        ? (values, row, out) -> out.writeBoolean(((BooleanVector) values).values()[row])
                        : null;
            case INT, LONG -> ofInteger(type, stored);
            case FLOAT ->
                type == SimpleType.FLOAT
                        ? (values, row, out) -> out.writeFloat((float) ((DoubleVector) values).values()[row])
                        : null;
            case DOUBLE ->
                type.isFloatingPoint()
                        ? (values, row, out) -> out.writeDouble(((DoubleVector) values).values()[row])
                        : null;
            case STRING, BYTES, FIXED, ENUM ->
                type instanceof DecimalType decimal ? ofDecimal(decimal, stored) : ofBytes(name, type, stored);
            case ARRAY ->
                type instanceof ArrayType array
                        ? ofBlock(of(name + ".element", array.element(), stored.getElementType()))
                        : null;
            case MAP -> type instanceof MapType map ? ofMap(name, map, stored) : null;
            case RECORD -> type instanceof StructType struct ? ofRecord(name, struct, stored) : null;
            case UNION, NULL -> null;
        };
        if (encoder == null) {
            throw new IllegalArgumentException(
                    "%s is %s, which cannot be written as %s".formatted(name, type.sql(), stored));
        }
        return encoder;
    }

    /** An int and a long are written alike. */
    private static @Nullable RowEncoder ofInteger(DataType type, Schema stored) {
        String logical = AvroTypes.logicalName(stored);
        if (type.layout() == Layout.INT) {
            boolean fits = logical.isEmpty() || (logical.equals("date") && type == SimpleType.DATE);
            return fits ? (values, row, out) -> out.writeInt(((IntVector) values).values()[row]) : null;
        }
        boolean isTimestamp = type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ;
        boolean fits = isTimestamp ? logical.matches("|(local-)?timestamp-(millis|micros)") : logical.isEmpty();
        if (!fits
                || type.layout() != Layout.LONG
                || type instanceof DecimalType
                || stored.getType() != Schema.Type.LONG) {
            return null;
        }
        // As in Spark, a timestamp in a plain long counts milliseconds.
        long divisor = isTimestamp && !logical.endsWith("micros") ? 1000 : 1;
        return (values, row, out) -> out.writeLong(Math.floorDiv(((LongVector) values).values()[row], divisor));
    }

    private static @Nullable RowEncoder ofDecimal(DecimalType type, Schema stored) {
        if (!(stored.getLogicalType() instanceof LogicalTypes.Decimal digits)
                || digits.getScale() != type.scale()
                || digits.getPrecision() < type.precision()) {
            return null;
        }
        return (values, row, out) -> {
            byte[] bytes = type.toBigDecimal(Objects.requireNonNull(values.get(row)))
                    .unscaledValue()
                    .toByteArray();
            if (stored.getType() == Schema.Type.BYTES) {
                out.writeBytes(bytes);
                return;
            }
            byte[] padded = new byte[stored.getFixedSize()];
            Arrays.fill(padded, (byte) (bytes[0] >> 7));
            System.arraycopy(bytes, 0, padded, padded.length - bytes.length, bytes.length);
            out.writeFixed(padded);
        };
    }

    private static @Nullable RowEncoder ofBytes(String name, DataType type, Schema stored) {
        if (type.layout() != Layout.BYTES) {
            return null;
        }
        return (values, row, out) -> {
            Bytes bytes = (Bytes) Objects.requireNonNull(values.get(row));
            if (stored.getType() == Schema.Type.ENUM) {
                requireFit(stored.hasEnumSymbol(bytes.toString()), name, stored);
                out.writeEnum(stored.getEnumOrdinal(bytes.toString()));
            } else if (stored.getType() == Schema.Type.FIXED) {
                requireFit(bytes.length() == stored.getFixedSize(), name, stored);
                out.writeFixed(bytes.array(), bytes.start(), bytes.length());
            } else {
                out.writeBytes(bytes.array(), bytes.start(), bytes.length());
            }
        };
    }

    private static void requireFit(boolean fits, String name, Schema stored) {
        if (!fits) {
            throw new SkepException(
                    ErrorClass.TASK_WRITE_FAILED,
                    "A value of %s does not fit its Avro type, %s.".formatted(name, stored));
        }
    }

    /** An array or a map: a count, the items, and a count of 0. */
    private static RowEncoder ofBlock(RowEncoder item) {
        return (values, row, out) -> {
            ArrayVector lists = (ArrayVector) values;
            out.writeArrayStart();
            out.setItemCount((long) lists.offsets()[row + 1] - lists.offsets()[row]);
            for (int element = lists.offsets()[row]; element < lists.offsets()[row + 1]; element++) {
                out.startItem();
                item.write(lists.elements(), element, out);
            }
            out.writeArrayEnd();
        };
    }

    private RowEncoder ofMap(String name, MapType type, Schema stored) {
        RowEncoder key = of(name + ".key", type.key(), Schema.create(Schema.Type.STRING));
        RowEncoder value = of(name + ".value", type.value(), stored.getValueType());
        return ofBlock((entries, row, out) -> {
            key.write(((StructVector) entries).fields().get(0), row, out);
            value.write(((StructVector) entries).fields().get(1), row, out);
        });
    }

    RowEncoder ofRecord(String name, StructType type, Schema stored) {
        int[] places = match(type, stored);
        List<RowEncoder> members = new ArrayList<>();
        for (Schema.Field field : stored.getFields()) {
            int place = places[field.pos()];
            if (place < 0) {
                members.add(absent(field));
            } else {
                Field source = type.fields().get(place);
                RowEncoder member =
                        of(name.isEmpty() ? source.name() : name + "." + source.name(), source.type(), field.schema());
                members.add((values, row, out) ->
                        member.write(((StructVector) values).fields().get(place), row, out));
            }
        }
        return (values, row, out) -> {
            for (RowEncoder member : members) {
                member.write(values, row, out);
            }
        };
    }
}
