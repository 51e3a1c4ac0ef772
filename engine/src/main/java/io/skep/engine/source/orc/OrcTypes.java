package io.skep.engine.source.orc;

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
import java.util.ArrayList;
import java.util.List;
import org.apache.orc.TypeDescription;

/** ORC's types and SQL's, paired as Spark pairs them. */
final class OrcTypes {
    private OrcTypes() {}

    static DataType toSql(TypeDescription type) throws IOException {
        String note = type.getAttributeValue(SparkMetadata.TYPE_KEY);
        return switch (type.getCategory()) {
            case BOOLEAN -> SimpleType.BOOLEAN;
            case BYTE -> SimpleType.TINYINT;
            case SHORT -> SimpleType.SMALLINT;
            case INT -> SparkMetadata.notedType(SimpleType.INT, note);
            case LONG -> SparkMetadata.notedType(SimpleType.BIGINT, note);
            case FLOAT -> SimpleType.FLOAT;
            case DOUBLE -> SimpleType.DOUBLE;
            case STRING, CHAR, VARCHAR -> SimpleType.STRING;
            case BINARY -> SimpleType.BINARY;
            case DATE -> SimpleType.DATE;
            case TIMESTAMP, TIMESTAMP_INSTANT -> SimpleType.TIMESTAMP;
            case DECIMAL -> new DecimalType(type.getPrecision(), type.getScale());
            case LIST -> new ArrayType(toSql(type.getChildren().getFirst()), true);
            case MAP ->
                new MapType(
                        toSql(type.getChildren().get(0)),
                        toSql(type.getChildren().get(1)),
                        true);
            case STRUCT -> {
                List<Field> fields = new ArrayList<>();
                for (String name : type.getFieldNames()) {
                    fields.add(new Field(name, toSql(type.getChildren().get(fields.size())), true));
                }
                yield new StructType(fields);
            }
            default -> throw new IOException("it has a column of the type " + type + ", which has no SQL type");
        };
    }

    static TypeDescription toOrc(DataType type) {
        return switch (type) {
            case SimpleType simple -> ofSimple(simple);
            case CharType text -> TypeDescription.createString();
            case DecimalType decimal ->
                TypeDescription.createDecimal().withScale(decimal.scale()).withPrecision(decimal.precision());
            case YearMonthIntervalType months -> noted(TypeDescription.createInt(), type);
            case TimeType nanos -> noted(TypeDescription.createLong(), type);
            case DayTimeIntervalType micros -> noted(TypeDescription.createLong(), type);
            case ArrayType array -> TypeDescription.createList(toOrc(array.element()));
            case MapType map -> TypeDescription.createMap(toOrc(map.key()), toOrc(map.value()));
            case StructType struct -> {
                TypeDescription described = TypeDescription.createStruct();
                struct.fields().forEach(field -> described.addField(field.name(), toOrc(field.type())));
                yield described;
            }
        };
    }

    private static TypeDescription ofSimple(SimpleType type) {
        return switch (type) {
            case BOOLEAN -> TypeDescription.createBoolean();
            case TINYINT -> TypeDescription.createByte();
            case SMALLINT -> TypeDescription.createShort();
            case INT -> TypeDescription.createInt();
            case BIGINT -> TypeDescription.createLong();
            case FLOAT -> TypeDescription.createFloat();
            case DOUBLE -> TypeDescription.createDouble();
            case STRING -> TypeDescription.createString();
            case BINARY -> TypeDescription.createBinary();
            case DATE -> TypeDescription.createDate();
            case TIMESTAMP -> TypeDescription.createTimestamp();
            case TIMESTAMP_NTZ -> noted(TypeDescription.createLong(), type);
            default -> throw new IllegalArgumentException(type.sql());
        };
    }

    private static TypeDescription noted(TypeDescription stored, DataType type) {
        return stored.setAttribute(SparkMetadata.TYPE_KEY, type.simpleName());
    }
}
