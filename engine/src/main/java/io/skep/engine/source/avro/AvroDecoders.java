package io.skep.engine.source.avro;

import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.Rebase;
import io.skep.engine.source.file.StoredValues;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.Layout;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/** Turns the library's generic values into boxed values of the table's types. Strings may share the library's bytes. */
final class AvroDecoders {
    private final Rebase rebase;
    private final boolean byPosition;

    interface Decoder {
        @Nullable
        Object decode(Object datum) throws IOException;

        default @Nullable Object decodeOrNull(@Nullable Object datum) throws IOException {
            return datum == null ? null : decode(datum);
        }
    }

    AvroDecoders(Rebase rebase, boolean byPosition) {
        this.rebase = rebase;
        this.byPosition = byPosition;
    }

    /** The field of a record that stands for the one at {@code place} in a struct, if any does. */
    Schema.@Nullable Field find(Schema record, StructType struct, int place) throws IOException {
        List<Schema.Field> fields = record.getFields();
        int found = byPosition
                ? place
                : StoredValues.placeOf(
                        struct.fields().get(place).name(),
                        fields.stream().map(Schema.Field::name).toList());
        return found < 0 || found >= fields.size() ? null : fields.get(found);
    }

    Decoder of(String name, Schema stored, DataType type) throws IOException {
        Decoder decoder = switch (stored.getType()) {
            case NULL -> datum -> null;
            case BOOLEAN -> type == SimpleType.BOOLEAN ? datum -> datum : null;
            case INT, LONG -> ofInteger(stored, type);
            case FLOAT -> type.isFloatingPoint() ? AvroDecoders::toDouble : null;
            case DOUBLE -> type == SimpleType.DOUBLE ? datum -> datum : null;
            case STRING, ENUM, BYTES, FIXED -> ofBytes(stored, type);
            case ARRAY ->
                type instanceof ArrayType array
                        ? ofArray(of(name + ".element", stored.getElementType(), array.element()))
                        : null;
            case MAP ->
                type instanceof MapType map && map.key().layout() == Layout.BYTES
                        ? ofMap(of(name + ".value", stored.getValueType(), map.value()))
                        : null;
            case RECORD -> type instanceof StructType struct ? ofRecord(name, stored, struct) : null;
            case UNION -> ofUnion(name, stored, type);
        };
        if (decoder == null) {
            throw FileErrors.typeMismatch(
                    name, (stored.getType().getName() + " " + AvroTypes.logicalName(stored)).strip(), type);
        }
        return decoder;
    }

    private @Nullable Decoder ofInteger(Schema stored, DataType type) throws IOException {
        DataType natural = AvroTypes.toSql(stored);
        if (natural == SimpleType.TIMESTAMP || natural == SimpleType.TIMESTAMP_NTZ) {
            long factor = AvroTypes.logicalName(stored).endsWith("millis") ? 1000 : 1;
            if (type == SimpleType.TIMESTAMP) {
                return datum -> rebase.micros(Math.multiplyExact(toLong(datum), factor));
            } else if (type == SimpleType.TIMESTAMP_NTZ) {
                return datum -> Math.multiplyExact(toLong(datum), factor);
            }
        }
        boolean sameKind = type.getClass() == natural.getClass() && !(type instanceof SimpleType);
        if (type == SimpleType.DATE && stored.getType() == Schema.Type.INT) {
            return datum -> (int) rebase.day(toLong(datum));
        } else if (type.isIntegral() || sameKind) {
            return type.layout() == Layout.INT
                    ? datum -> StoredValues.narrow(toLong(datum), type)
                    : AvroDecoders::toLong;
        } else if (natural.isIntegral() && type instanceof DecimalType decimal) {
            return datum -> StoredValues.decimal(BigDecimal.valueOf(toLong(datum)), decimal);
        }
        return natural.isIntegral() && type == SimpleType.DOUBLE ? AvroDecoders::toDouble : null;
    }

    private static @Nullable Decoder ofBytes(Schema stored, DataType type) {
        if (stored.getLogicalType() instanceof LogicalTypes.Decimal digits && type instanceof DecimalType decimal) {
            return datum -> {
                Bytes bytes = toBytes(datum);
                BigInteger unscaled = new BigInteger(bytes.array(), bytes.start(), bytes.length());
                return StoredValues.decimal(new BigDecimal(unscaled, digits.getScale()), decimal);
            };
        }
        return type.layout() == Layout.BYTES ? AvroDecoders::toBytes : null;
    }

    private static Decoder ofArray(Decoder element) {
        return datum -> {
            List<@Nullable Object> elements = new ArrayList<>();
            for (Object stored : (Collection<?>) datum) {
                elements.add(element.decodeOrNull(stored));
            }
            return new ArrayValue(elements);
        };
    }

    private static Decoder ofMap(Decoder value) {
        return datum -> {
            List<@Nullable Object> entries = new ArrayList<>();
            for (Map.Entry<?, ?> entry : ((Map<?, ?>) datum).entrySet()) {
                entries.add(StructValue.of(toBytes(entry.getKey()), value.decodeOrNull(entry.getValue())));
            }
            return new ArrayValue(entries);
        };
    }

    private Decoder ofRecord(String name, Schema stored, StructType type) throws IOException {
        List<Decoder> members = new ArrayList<>();
        for (Field field : type.fields()) {
            Schema.Field found = find(stored, type, members.size());
            if (found == null) {
                members.add(datum -> null);
            } else {
                Decoder member = of(name + "." + field.name(), found.schema(), field.type());
                members.add(datum -> member.decodeOrNull(((IndexedRecord) datum).get(found.pos())));
            }
        }
        return datum -> {
            List<@Nullable Object> values = new ArrayList<>(members.size());
            for (Decoder member : members) {
                values.add(member.decode(datum));
            }
            return new StructValue(values);
        };
    }

    /** A union of several types is a struct with a member for each, or any one type that can hold them all. */
    private Decoder ofUnion(String name, Schema stored, DataType type) throws IOException {
        List<Schema> branches = AvroTypes.branches(stored);
        if (branches.size() == 1) {
            return of(name, branches.getFirst(), type);
        }
        List<Decoder> decoders = new ArrayList<>();
        for (Schema branch : stored.getTypes()) {
            int member = branches.indexOf(branch);
            if (member >= 0
                    && type instanceof StructType struct
                    && struct.fields().size() == branches.size()) {
                Decoder decoder =
                        of(name + ".member" + member, branch, struct.types().get(member));
                decoders.add(datum -> {
                    @Nullable Object[] members = new Object[branches.size()];
                    members[member] = decoder.decode(datum);
                    return StructValue.of(members);
                });
            } else {
                decoders.add(of(name, branch, type));
            }
        }
        return datum ->
                decoders.get(GenericData.get().resolveUnion(stored, datum)).decode(datum);
    }

    private static long toLong(Object datum) {
        return ((Number) datum).longValue();
    }

    private static double toDouble(Object datum) {
        return ((Number) datum).doubleValue();
    }

    private static Bytes toBytes(Object datum) {
        return switch (datum) {
            case Utf8 text -> new Bytes(text.getBytes(), 0, text.getByteLength());
            case ByteBuffer buffer ->
                new Bytes(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
            case GenericFixed fixed -> Bytes.of(fixed.bytes());
            default -> Bytes.utf8(datum.toString());
        };
    }
}
