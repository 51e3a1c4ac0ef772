package io.skep.engine.source.parquet;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.source.parquet.Annotation.Plain;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.TimeType;
import java.util.concurrent.TimeUnit;
import org.apache.parquet.format.Type;

/** Gives a file's columns the SQL types that Spark gives them. All are nullable, since other files may lack them. */
final class SchemaInference {
    private final String path;
    private final boolean binaryAsString;
    private final boolean infersNtz;

    SchemaInference(String path, Settings settings) {
        this.path = path;
        this.binaryAsString = settings.get(EngineSettings.PARQUET_BINARY_AS_STRING);
        this.infersNtz = settings.get(EngineSettings.PARQUET_INFER_NTZ);
    }

    StructType infer(Footer footer) {
        return SparkSchema.restoreTypes(structOf(footer.root()), footer);
    }

    private StructType structOf(SchemaNode group) {
        if (group.annotation() instanceof Annotation.Other) {
            throw illegal(group);
        }
        return new StructType(group.children().stream()
                .map(child -> new Field(child.name(), typeOf(Shape.ofField(child)), true))
                .toList());
    }

    private DataType typeOf(Shape shape) {
        return switch (shape) {
            case Shape.Leaf(SchemaNode node) -> typeOfLeaf(node);
            case Shape.Struct(SchemaNode node) -> structOf(node);
            case Shape.ListOf list -> new ArrayType(typeOf(list.element()), true);
            case Shape.MapOf map -> new MapType(typeOf(map.key()), typeOf(map.value()), true);
        };
    }

    private DataType typeOfLeaf(SchemaNode leaf) {
        Type stored = leaf.physicalType();
        return switch (leaf.annotation()) {
            case Plain plain when plain == Plain.NONE -> unannotated(stored);
            case Plain plain when plain == Plain.TEXT && stored == Type.BYTE_ARRAY -> SimpleType.STRING;
            case Plain plain when plain == Plain.DATE && stored == Type.INT32 -> SimpleType.DATE;
            case Annotation.Integral integral
            when stored == Type.INT64 -> integral.signed() ? SimpleType.BIGINT : new DecimalType(20, 0);
            case Annotation.Integral(int bits, boolean signed)
            when stored == Type.INT32 -> integerOf(signed ? bits : 2 * bits);
            case Annotation.Decimal(int precision, int scale)
            when precision > 0 && precision <= DecimalType.MAX_PRECISION && scale >= 0 && scale <= precision ->
                new DecimalType(precision, scale);
            case Annotation.Timestamp(TimeUnit unit, boolean instant)
            when stored == Type.INT64 && unit != TimeUnit.NANOSECONDS ->
                instant || !infersNtz ? SimpleType.TIMESTAMP : SimpleType.TIMESTAMP_NTZ;
            case Annotation.Time(TimeUnit unit) ->
                unit == TimeUnit.NANOSECONDS ? new TimeType(TimeType.MAX_PRECISION) : TimeType.MICROS;
            default -> throw illegal(leaf);
        };
    }

    private DataType unannotated(Type stored) {
        return switch (stored) {
            case BOOLEAN -> SimpleType.BOOLEAN;
            case INT32 -> SimpleType.INT;
            case INT64 -> SimpleType.BIGINT;
            case INT96 -> SimpleType.TIMESTAMP;
            case FLOAT -> SimpleType.FLOAT;
            case DOUBLE -> SimpleType.DOUBLE;
            case BYTE_ARRAY -> binaryAsString ? SimpleType.STRING : SimpleType.BINARY;
            case FIXED_LEN_BYTE_ARRAY -> SimpleType.BINARY;
        };
    }

    private static DataType integerOf(int bits) {
        return switch (bits) {
            case Byte.SIZE -> SimpleType.TINYINT;
            case Short.SIZE -> SimpleType.SMALLINT;
            case Long.SIZE -> SimpleType.BIGINT;
            default -> SimpleType.INT;
        };
    }

    private SkepException illegal(SchemaNode node) {
        return new SkepException(
                ErrorClass.PARQUET_TYPE_ILLEGAL,
                ("The column %s of %s is stored as %s, which has no SQL type. Declare the columns of the view, and"
                                + " leave this one out or give it a type.")
                        .formatted(node.name(), path, node.describe()));
    }
}
