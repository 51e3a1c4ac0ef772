package io.skep.server.thrift;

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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hive.service.rpc.thrift.TCLIServiceConstants;
import org.apache.hive.service.rpc.thrift.TColumnDesc;
import org.apache.hive.service.rpc.thrift.TPrimitiveTypeEntry;
import org.apache.hive.service.rpc.thrift.TTableSchema;
import org.apache.hive.service.rpc.thrift.TTypeDesc;
import org.apache.hive.service.rpc.thrift.TTypeEntry;
import org.apache.hive.service.rpc.thrift.TTypeId;
import org.apache.hive.service.rpc.thrift.TTypeQualifierValue;
import org.apache.hive.service.rpc.thrift.TTypeQualifiers;

/** Describes a result's columns. Each is one primitive entry, nested types too, since clients look no further. */
final class TypeDescriptions {
    private TypeDescriptions() {}

    static TTableSchema describe(StructType schema, int version) {
        List<TColumnDesc> columns = new ArrayList<>();
        for (Field field : schema.fields()) {
            TTypeDesc type = new TTypeDesc(List.of(TTypeEntry.primitiveEntry(describe(field.type(), version))));
            columns.add(new TColumnDesc(field.name(), type, columns.size() + 1));
        }
        return new TTableSchema(columns);
    }

    private static TPrimitiveTypeEntry describe(DataType type, int version) {
        TPrimitiveTypeEntry entry = new TPrimitiveTypeEntry(typeId(type, version));
        if (type instanceof DecimalType decimal) {
            entry.setTypeQualifiers(new TTypeQualifiers(Map.of(
                    TCLIServiceConstants.PRECISION, TTypeQualifierValue.i32Value(decimal.precision()),
                    TCLIServiceConstants.SCALE, TTypeQualifierValue.i32Value(decimal.scale()))));
        } else if (type instanceof CharType text && entry.getType() != TTypeId.STRING_TYPE) {
            entry.setTypeQualifiers(new TTypeQualifiers(Map.of(
                    TCLIServiceConstants.CHARACTER_MAXIMUM_LENGTH, TTypeQualifierValue.i32Value(text.length()))));
        } else if (type instanceof TimeType time && version >= Versions.LATEST) {
            // The protocol has no TIME. Skep's driver knows one by this, and other clients see a string.
            entry.setTypeQualifiers(
                    new TTypeQualifiers(Map.of("timePrecision", TTypeQualifierValue.i32Value(time.precision()))));
        } else if (type instanceof ArrayType array && version >= Versions.LATEST) {
            // Skep's driver types the elements by it. Other clients look only at the qualifiers that they know.
            entry.setTypeQualifiers(new TTypeQualifiers(Map.of(
                    "elementType",
                    TTypeQualifierValue.stringValue(array.element().simpleName()))));
        }
        return entry;
    }

    private static TTypeId typeId(DataType type, int version) {
        return switch (type) {
            case SimpleType simple -> typeId(simple);
            case TimeType unused -> TTypeId.STRING_TYPE;
            case DecimalType unused -> TTypeId.DECIMAL_TYPE;
            case CharType text when text.padded() -> since(Versions.CHAR, version, TTypeId.CHAR_TYPE);
            case CharType unused -> since(Versions.VARCHAR, version, TTypeId.VARCHAR_TYPE);
            case YearMonthIntervalType unused -> since(Versions.INTERVALS, version, TTypeId.INTERVAL_YEAR_MONTH_TYPE);
            case DayTimeIntervalType unused -> since(Versions.INTERVALS, version, TTypeId.INTERVAL_DAY_TIME_TYPE);
            case ArrayType unused -> TTypeId.ARRAY_TYPE;
            case MapType unused -> TTypeId.MAP_TYPE;
            case StructType unused -> TTypeId.STRUCT_TYPE;
        };
    }

    private static TTypeId typeId(SimpleType type) {
        return switch (type) {
            case VOID -> TTypeId.NULL_TYPE;
            case BOOLEAN -> TTypeId.BOOLEAN_TYPE;
            case TINYINT -> TTypeId.TINYINT_TYPE;
            case SMALLINT -> TTypeId.SMALLINT_TYPE;
            case INT -> TTypeId.INT_TYPE;
            case BIGINT -> TTypeId.BIGINT_TYPE;
            case FLOAT -> TTypeId.FLOAT_TYPE;
            case DOUBLE -> TTypeId.DOUBLE_TYPE;
            case STRING, INTERVAL -> TTypeId.STRING_TYPE;
            case BINARY -> TTypeId.BINARY_TYPE;
            case DATE -> TTypeId.DATE_TYPE;
            case TIMESTAMP, TIMESTAMP_NTZ -> TTypeId.TIMESTAMP_TYPE;
        };
    }

    /** A client that is older than a type gets its values as plain strings. */
    private static TTypeId since(int firstVersion, int version, TTypeId type) {
        return version >= firstVersion ? type : TTypeId.STRING_TYPE;
    }
}
