package io.skep.engine.function.csv;

import io.skep.engine.function.Coercion;
import io.skep.engine.function.text.FieldParser;
import io.skep.engine.function.text.InferredNumbers;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.function.text.ValueParsers;
import io.skep.engine.setting.FunctionSettings;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Infers the types of CSV columns as Spark does. A column starts as VOID. One thread uses it at a time. */
public final class CsvTypes {
    private final FieldParser ints;
    private final FieldParser longs;
    private final FieldParser doubles;
    private final FieldParser dates;
    private final FieldParser localTimestamps;
    private final FieldParser timestamps;
    private final FieldParser booleans;
    private final Function<Bytes, @Nullable BigDecimal> decimals;
    private final boolean infersDates;
    private final boolean infersLocalTimestamps;
    private final boolean datesAreTimestamps;

    public CsvTypes(TextOptions options) {
        ints = FieldParser.of(SimpleType.INT, options);
        longs = FieldParser.of(SimpleType.BIGINT, options);
        doubles = FieldParser.of(SimpleType.DOUBLE, options);
        dates = FieldParser.of(SimpleType.DATE, options.withDefault("dateFormat", "yyyy-MM-dd"));
        localTimestamps = FieldParser.of(SimpleType.TIMESTAMP_NTZ, options);
        timestamps = FieldParser.of(SimpleType.TIMESTAMP, options);
        booleans = FieldParser.of(SimpleType.BOOLEAN, options);
        decimals = ValueParsers.decimals(options);
        infersDates = options.flag("preferDate", true);
        infersLocalTimestamps =
                FunctionSettings.timestampsAreLocal(options.settings()) || options.has("timestampNTZFormat");
        datesAreTimestamps = !options.has("timestampFormat")
                && options.text("dateFormat", "yyyy-MM-dd").equals("yyyy-MM-dd");
    }

    /** The type that holds the values so far and this one, which is not NULL. */
    public DataType widen(DataType known, byte[] data, int start, int end) {
        FieldParser parser = switch (known) {
            case SimpleType.INT -> ints;
            case SimpleType.BIGINT -> longs;
            case SimpleType.DOUBLE -> doubles;
            case SimpleType.DATE -> dates;
            case SimpleType.TIMESTAMP -> timestamps;
            default -> null;
        };
        if (known == SimpleType.STRING || (parser != null && parser.accepts(data, start, end))) {
            return known;
        }
        return merge(known, typeOf(data, start, end));
    }

    public DataType merge(DataType one, DataType other) {
        if (one.equals(other) || other == SimpleType.VOID) {
            return one;
        } else if (one == SimpleType.VOID) {
            return other;
        } else if (one.isNumeric() && other.isNumeric()) {
            return InferredNumbers.merge(one, other);
        } else if (datesAreTimestamps && Coercion.isDatetime(one) && Coercion.isDatetime(other)) {
            return SimpleType.TIMESTAMP;
        }
        return SimpleType.STRING;
    }

    /** A column of nothing but NULL is a STRING. */
    public static DataType settle(DataType inferred) {
        return inferred == SimpleType.VOID ? SimpleType.STRING : inferred;
    }

    private DataType typeOf(byte[] data, int start, int end) {
        if (ints.accepts(data, start, end)) {
            return SimpleType.INT;
        } else if (longs.accepts(data, start, end)) {
            return SimpleType.BIGINT;
        }
        BigDecimal number = decimals.apply(new Bytes(data, start, end - start));
        if (number != null && number.scale() == 0 && number.precision() <= DecimalType.MAX_PRECISION) {
            return new DecimalType(number.precision(), 0);
        } else if (doubles.accepts(data, start, end)) {
            return SimpleType.DOUBLE;
        } else if (infersDates && dates.accepts(data, start, end)) {
            return SimpleType.DATE;
        } else if (infersLocalTimestamps && localTimestamps.accepts(data, start, end)) {
            return SimpleType.TIMESTAMP_NTZ;
        } else if (timestamps.accepts(data, start, end)) {
            return SimpleType.TIMESTAMP;
        }
        return booleans.accepts(data, start, end) ? SimpleType.BOOLEAN : SimpleType.STRING;
    }
}
