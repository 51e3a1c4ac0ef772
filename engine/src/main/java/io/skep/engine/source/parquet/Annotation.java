package io.skep.engine.source.parquet;

import static io.skep.engine.source.parquet.ThriftFields.required;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/** What a node's bytes mean. Files say it with a logical type, or with the older converted type. */
sealed interface Annotation {
    /** The annotations without parameters. */
    enum Plain implements Annotation {
        NONE,
        TEXT,
        DATE,
        LIST,
        MAP
    }

    record Integral(int bits, boolean signed) implements Annotation {}

    record Decimal(int precision, int scale) implements Annotation {}

    /** {@code instant} is false for a wall-clock time. */
    record Timestamp(TimeUnit unit, boolean instant) implements Annotation {}

    /** A time of day. */
    record Time(TimeUnit unit) implements Annotation {}

    /** One that has no SQL type here. */
    record Other(String name) implements Annotation {}

    static Annotation of(SchemaElement element) throws IOException {
        LogicalType logical = element.getLogicalType();
        // A logical type newer than the library arrives with no member set.
        if (logical != null && logical.getSetField() != null) {
            return ofLogical(logical);
        }
        ConvertedType converted = element.getConverted_type();
        return converted == null ? Plain.NONE : ofConverted(converted, element);
    }

    private static Annotation ofLogical(LogicalType type) throws IOException {
        return switch (type.getSetField()) {
            case STRING, ENUM, JSON -> Plain.TEXT;
            case BSON, UNKNOWN -> Plain.NONE;
            case DATE -> Plain.DATE;
            case LIST -> Plain.LIST;
            case MAP -> Plain.MAP;
            case INTEGER ->
                new Integral(type.getINTEGER().getBitWidth(), type.getINTEGER().isIsSigned());
            case DECIMAL ->
                new Decimal(type.getDECIMAL().getPrecision(), type.getDECIMAL().getScale());
            case TIMESTAMP ->
                new Timestamp(
                        unitOf(type.getTIMESTAMP().getUnit()),
                        type.getTIMESTAMP().isIsAdjustedToUTC());
            case TIME -> new Time(unitOf(type.getTIME().getUnit()));
            default -> new Other(type.getSetField().name());
        };
    }

    private static TimeUnit unitOf(org.apache.parquet.format.@Nullable TimeUnit unit) throws IOException {
        return switch (required(unit).getSetField()) {
            case MILLIS -> TimeUnit.MILLISECONDS;
            case MICROS -> TimeUnit.MICROSECONDS;
            case NANOS -> TimeUnit.NANOSECONDS;
        };
    }

    private static Annotation ofConverted(ConvertedType type, SchemaElement element) {
        return switch (type) {
            case UTF8, ENUM, JSON -> Plain.TEXT;
            case BSON -> Plain.NONE;
            case DATE -> Plain.DATE;
            case LIST -> Plain.LIST;
            case MAP, MAP_KEY_VALUE -> Plain.MAP;
            case INT_8 -> new Integral(8, true);
            case INT_16 -> new Integral(16, true);
            case INT_32 -> new Integral(32, true);
            case INT_64 -> new Integral(64, true);
            case UINT_8 -> new Integral(8, false);
            case UINT_16 -> new Integral(16, false);
            case UINT_32 -> new Integral(32, false);
            case UINT_64 -> new Integral(64, false);
            case DECIMAL -> new Decimal(element.getPrecision(), element.getScale());
            case TIME_MILLIS -> new Time(TimeUnit.MILLISECONDS);
            case TIME_MICROS -> new Time(TimeUnit.MICROSECONDS);
            case TIMESTAMP_MILLIS -> new Timestamp(TimeUnit.MILLISECONDS, true);
            case TIMESTAMP_MICROS -> new Timestamp(TimeUnit.MICROSECONDS, true);
            default -> new Other(type.name());
        };
    }
}
