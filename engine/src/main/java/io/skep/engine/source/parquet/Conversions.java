package io.skep.engine.source.parquet;

import io.skep.engine.function.datetime.TimeOfDay;
import io.skep.engine.source.file.Rebase;
import io.skep.engine.source.parquet.Annotation.Plain;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Layout;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.TimeType;
import io.skep.engine.type.YearMonthIntervalType;
import java.io.IOException;
import java.math.BigInteger;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Which stored types can be read as which SQL types, and how. */
record Conversions(Rebase datetimeRebase, Rebase int96Rebase) {
    private static final long MICROS_PER_DAY = 86_400_000_000L;

    static Conversions of(Footer footer, ReadOptions options) {
        return new Conversions(
                Rebase.ofDatesAndTimestamps(footer.properties(), options.datetimeRebase()),
                Rebase.ofInt96(footer.properties(), options.int96Rebase()));
    }

    /** Returns null if the leaf cannot be read as the type. */
    @Nullable
    Conversion find(SchemaNode leaf, DataType type) {
        if (type instanceof DecimalType decimal) {
            return toDecimal(leaf, decimal);
        }
        if (type instanceof TimeType time) {
            return toTime(leaf, time);
        }
        if (leaf.annotation() instanceof Annotation.Decimal(int precision, int scale) && scale != 0) {
            return null;
        }
        return switch (leaf.physicalType()) {
            case BOOLEAN -> type == SimpleType.BOOLEAN ? Conversion.NONE : null;
            case INT32 -> fromInt32(leaf.annotation(), type);
            case INT64 -> fromInt64(leaf.annotation(), type);
            case FLOAT -> type.isFloatingPoint() ? Conversion.NONE : null;
            case DOUBLE -> type == SimpleType.DOUBLE ? Conversion.NONE : null;
            case INT96 -> fromInt96(type);
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
                type.layout() == Layout.BYTES ? fromBytes(leaf.annotation()) : null;
        };
    }

    private @Nullable Conversion fromInt32(Annotation annotation, DataType type) {
        boolean unsigned = annotation.equals(new Annotation.Integral(32, false));
        Conversion same = unsigned ? Conversion.NONE.unordered() : Conversion.NONE;
        if (type instanceof YearMonthIntervalType) {
            return same;
        }
        if (!(type instanceof SimpleType simple)) {
            return null;
        }
        return switch (simple) {
            case TINYINT -> narrow(annotation, Byte.SIZE);
            case SMALLINT -> narrow(annotation, Short.SIZE);
            case INT -> same;
            case BIGINT -> int32ToLong(unsigned);
            case DOUBLE -> unsigned ? null : same.then(Converters::intToDouble);
            case DATE -> rebaseDates(same);
            case TIMESTAMP_NTZ ->
                annotation != Plain.DATE
                        ? null
                        : times(rebaseDates(same).then(Converters::signedToLong), MICROS_PER_DAY);
            default -> null;
        };
    }

    private @Nullable Conversion fromInt64(Annotation annotation, DataType type) {
        if (type == SimpleType.BIGINT || type instanceof DayTimeIntervalType) {
            return isUnsigned(annotation) ? Conversion.NONE.unordered() : Conversion.NONE;
        }
        if (!isTimestamp(type) || !(annotation instanceof Annotation.Timestamp timestamp)) {
            return null;
        }
        Conversion micros = switch (timestamp.unit()) {
            case MILLISECONDS -> times(Conversion.NONE, 1000);
            case NANOSECONDS -> Conversion.NONE.then(() -> Converters.mapLongs(nanos -> Math.floorDiv(nanos, 1000)));
            default -> Conversion.NONE;
        };
        return type == SimpleType.TIMESTAMP ? rebaseTimestamps(micros, datetimeRebase) : micros;
    }

    private @Nullable Conversion fromInt96(DataType type) {
        if (!isTimestamp(type)) {
            return null;
        }
        Conversion micros = Conversion.NONE.then(Converters::int96ToMicros);
        return type == SimpleType.TIMESTAMP ? rebaseTimestamps(micros, int96Rebase) : micros;
    }

    private static @Nullable Conversion toTime(SchemaNode leaf, TimeType type) {
        Type stored = leaf.physicalType();
        if (!(leaf.annotation() instanceof Annotation.Time time) || (stored != Type.INT32 && stored != Type.INT64)) {
            return null;
        }
        long nanos = time.unit().toNanos(1);
        Conversion longs = stored == Type.INT32 ? int32ToLong(false) : Conversion.NONE;
        return longs.then(() -> Converters.mapLongs(count -> {
            if (count < 0 || count >= TimeOfDay.DAY / nanos) {
                throw new IOException("the stored value " + count + " is no time of day");
            }
            return TimeOfDay.cut(count * nanos, type);
        }));
    }

    private Conversion rebaseDates(Conversion days) {
        return datetimeRebase.changesNothing() ? days : days.then(() -> Converters.mapInts(datetimeRebase::day));
    }

    private static Conversion rebaseTimestamps(Conversion micros, Rebase rebase) {
        return rebase.changesNothing()
                ? micros
                : micros.then(() -> Converters.mapLongs(rebase::micros)).unordered();
    }

    private static Conversion fromBytes(Annotation annotation) {
        return annotation == Plain.NONE || annotation == Plain.TEXT ? Conversion.NONE : Conversion.NONE.unordered();
    }

    /** A decimal may gain digits on either side of the point, and never loses any. */
    private static @Nullable Conversion toDecimal(SchemaNode leaf, DecimalType type) {
        Annotation.Decimal stored = storedDigits(leaf);
        if (stored == null
                || type.scale() < stored.scale()
                || type.precision() - type.scale() < stored.precision() - stored.scale()) {
            return null;
        }
        boolean unsigned = isUnsigned(leaf.annotation());
        boolean wide = type.layout() == Layout.INT128;
        Conversion unscaled;
        if (leaf.physicalType() == Type.INT32 || leaf.physicalType() == Type.INT64) {
            Conversion longs = leaf.physicalType() == Type.INT32 ? int32ToLong(unsigned) : Conversion.NONE;
            unscaled = wide ? longs.then(() -> Converters.longToInt128(!unsigned)) : longs;
        } else {
            unscaled = Conversion.NONE.then(wide ? Converters::bytesToInt128 : Converters::bytesToLong);
        }
        int digits = type.scale() - stored.scale();
        if (digits == 0) {
            return unscaled;
        }
        return wide
                ? unscaled.then(() -> Converters.scaleInt128(digits))
                : times(unscaled, BigInteger.TEN.pow(digits).longValueExact());
    }

    private static Annotation.@Nullable Decimal storedDigits(SchemaNode leaf) {
        Annotation annotation = leaf.annotation();
        Type type = leaf.physicalType();
        boolean isInteger = type == Type.INT32 || type == Type.INT64;
        if (annotation instanceof Annotation.Decimal decimal) {
            boolean holdsDigits = isInteger || type == Type.BYTE_ARRAY || type == Type.FIXED_LEN_BYTE_ARRAY;
            return holdsDigits && decimal.scale() >= 0 && decimal.scale() <= decimal.precision() ? decimal : null;
        }
        if (isInteger && (annotation == Plain.NONE || annotation instanceof Annotation.Integral)) {
            return new Annotation.Decimal(type == Type.INT32 ? 10 : 20, 0);
        }
        return null;
    }

    private static Conversion int32ToLong(boolean unsigned) {
        return Conversion.NONE.then(unsigned ? Converters::unsignedToLong : Converters::signedToLong);
    }

    /** As in Spark, a number that is too large for the declared type wraps around. */
    private static Conversion narrow(Annotation annotation, int bits) {
        if (annotation instanceof Annotation.Integral(int stored, boolean signed)
                && stored + (signed ? 0 : 1) <= bits) {
            return Conversion.NONE;
        }
        return Conversion.NONE
                .then(() -> Converters.mapInts(value -> value << -bits >> -bits))
                .unordered();
    }

    private static Conversion times(Conversion longs, long factor) {
        return longs.then(() -> Converters.mapLongs(value -> {
            long product = value * factor;
            if (Math.multiplyHigh(value, factor) != product >> 63) {
                throw new IOException("the stored value " + value + " is too large for its column's type");
            }
            return product;
        }));
    }

    private static boolean isUnsigned(Annotation annotation) {
        return annotation instanceof Annotation.Integral integral && !integral.signed();
    }

    private static boolean isTimestamp(DataType type) {
        return type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ;
    }
}
