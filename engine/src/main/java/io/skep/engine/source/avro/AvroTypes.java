package io.skep.engine.source.avro;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.SparkMetadata;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.TimeType;
import io.skep.engine.type.YearMonthIntervalType;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Avro's types and SQL's, paired as Spark pairs them. */
final class AvroTypes {
    private AvroTypes() {}

    /** The schema in the option {@code avroSchema}, if it is given. */
    static @Nullable Schema declared(FileOptions options) {
        String json = options.text("avroSchema");
        try {
            return json == null
                    ? null
                    : new Schema.Parser().setValidateDefaults(false).parse(json);
        } catch (RuntimeException invalid) {
            throw new SkepException(
                    ErrorClass.INVALID_OPTIONS, "The option avroSchema is not an Avro schema: " + invalid.getMessage());
        }
    }

    /** The branches of a union that are not null; or the type itself, if it is no union. */
    static List<Schema> branches(Schema type) {
        return type.isUnion()
                ? type.getTypes().stream()
                        .filter(branch -> branch.getType() != Schema.Type.NULL)
                        .toList()
                : List.of(type);
    }

    static String logicalName(Schema type) {
        return type.getLogicalType() == null ? "" : type.getLogicalType().getName();
    }

    static DataType toSql(Schema type) throws IOException {
        return toSql(type, new HashSet<>());
    }

    private static DataType toSql(Schema type, Set<String> enclosing) throws IOException {
        if (type.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
            return new DecimalType(decimal.getPrecision(), decimal.getScale());
        }
        return switch (type.getType()) {
            case NULL -> SimpleType.VOID;
            case BOOLEAN -> SimpleType.BOOLEAN;
            case INT -> logicalName(type).equals("date") ? SimpleType.DATE : noted(SimpleType.INT, type);
            case LONG ->
                switch (logicalName(type)) {
                    case "timestamp-millis", "timestamp-micros" -> SimpleType.TIMESTAMP;
                    case "local-timestamp-millis", "local-timestamp-micros" -> SimpleType.TIMESTAMP_NTZ;
                    default -> noted(SimpleType.BIGINT, type);
                };
            case FLOAT -> SimpleType.FLOAT;
            case DOUBLE -> SimpleType.DOUBLE;
            case STRING, ENUM -> SimpleType.STRING;
            case BYTES, FIXED -> SimpleType.BINARY;
            case ARRAY -> new ArrayType(toSql(type.getElementType(), enclosing), true);
            case MAP -> new MapType(SimpleType.STRING, toSql(type.getValueType(), enclosing), true);
            case UNION -> ofUnion(branches(type), enclosing);
            case RECORD -> ofRecord(type, enclosing);
        };
    }

    private static DataType noted(DataType stored, Schema type) {
        return SparkMetadata.notedType(stored, type.getProp(SparkMetadata.TYPE_KEY));
    }

    private static DataType ofRecord(Schema type, Set<String> enclosing) throws IOException {
        if (!enclosing.add(type.getFullName())) {
            throw new IOException("its record %s contains itself, which no SQL type can".formatted(type.getFullName()));
        }
        List<Field> fields = new ArrayList<>();
        for (Schema.Field field : type.getFields()) {
            fields.add(new Field(field.name(), toSql(field.schema(), enclosing), true));
        }
        enclosing.remove(type.getFullName());
        return new StructType(fields);
    }

    private static DataType ofUnion(List<Schema> branches, Set<String> enclosing) throws IOException {
        List<Field> members = new ArrayList<>();
        for (Schema branch : branches) {
            members.add(new Field("member" + members.size(), toSql(branch, enclosing), true));
        }
        StructType struct = new StructType(members);
        Set<DataType> types = Set.copyOf(struct.types());
        if (members.size() <= 1) {
            return members.isEmpty() ? SimpleType.VOID : members.getFirst().type();
        } else if (members.size() == 2 && types.equals(Set.of(SimpleType.INT, SimpleType.BIGINT))) {
            return SimpleType.BIGINT;
        } else if (members.size() == 2 && types.equals(Set.of(SimpleType.FLOAT, SimpleType.DOUBLE))) {
            return SimpleType.DOUBLE;
        }
        return struct;
    }

    /** A nested type takes its name from its column, and its namespace from those above. */
    static Schema toAvro(DataType type, String name, String namespace) {
        String inner = namespace.isEmpty() ? name : namespace + "." + name;
        return switch (type) {
            case SimpleType simple -> ofSimple(simple);
            case CharType text -> Schema.create(Schema.Type.STRING);
            case DecimalType decimal -> {
                int size = BigInteger.TEN.pow(decimal.precision()).bitLength() / 8 + 1;
                yield LogicalTypes.decimal(decimal.precision(), decimal.scale())
                        .addToSchema(Schema.createFixed("fixed", null, inner, size));
            }
            case YearMonthIntervalType months -> withNote(Schema.Type.INT, type);
            case TimeType time -> throw new IllegalArgumentException(type.sql());
            case DayTimeIntervalType micros -> withNote(Schema.Type.LONG, type);
            case ArrayType array -> Schema.createArray(nullable(array.element(), name, namespace));
            case MapType map -> Schema.createMap(nullable(map.value(), name, namespace));
            case StructType struct ->
                Schema.createRecord(
                        name,
                        null,
                        namespace,
                        false,
                        struct.fields().stream()
                                .map(field ->
                                        new Schema.Field(field.name(), nullable(field.type(), field.name(), inner)))
                                .toList());
        };
    }

    private static Schema nullable(DataType type, String name, String namespace) {
        Schema value = toAvro(type, name, namespace);
        return type == SimpleType.VOID ? value : Schema.createUnion(value, Schema.create(Schema.Type.NULL));
    }

    private static Schema withNote(Schema.Type stored, DataType type) {
        Schema schema = Schema.create(stored);
        schema.addProp(SparkMetadata.TYPE_KEY, type.simpleName());
        return schema;
    }

    private static Schema ofSimple(SimpleType type) {
        return switch (type) {
            case VOID -> Schema.create(Schema.Type.NULL);
            case BOOLEAN -> Schema.create(Schema.Type.BOOLEAN);
            case TINYINT, SMALLINT, INT -> Schema.create(Schema.Type.INT);
            case BIGINT -> Schema.create(Schema.Type.LONG);
            case FLOAT -> Schema.create(Schema.Type.FLOAT);
            case DOUBLE -> Schema.create(Schema.Type.DOUBLE);
            case STRING -> Schema.create(Schema.Type.STRING);
            case BINARY -> Schema.create(Schema.Type.BYTES);
            case DATE -> LogicalTypes.date().addToSchema(Schema.create(Schema.Type.INT));
            case TIMESTAMP -> LogicalTypes.timestampMicros().addToSchema(Schema.create(Schema.Type.LONG));
            case TIMESTAMP_NTZ -> LogicalTypes.localTimestampMicros().addToSchema(Schema.create(Schema.Type.LONG));
            default -> throw new IllegalArgumentException(type.sql());
        };
    }
}
