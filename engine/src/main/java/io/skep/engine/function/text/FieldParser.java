package io.skep.engine.function.text;

import io.skep.engine.function.datetime.Zone;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Layout;
import io.skep.engine.type.SimpleType;
import io.skep.engine.vector.DoubleBuilder;
import io.skep.engine.vector.Int128Builder;
import io.skep.engine.vector.IntBuilder;
import io.skep.engine.vector.LongBuilder;
import io.skep.engine.vector.VectorBuilder;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Turns fields into values of one type. The usual spelling is read with no object per value, and the rest goes to a
 * {@link ValueParser}. One thread uses it at a time.
 */
public final class FieldParser implements ValueParser {
    private enum Shortcut {
        NONE,
        INTEGER,
        LONG,
        WIDE_DECIMAL,
        FLOAT,
        DOUBLE,
        DATE,
        TIMESTAMP,
        TIMESTAMP_NTZ
    }

    private final DataType type;
    private final Shortcut shortcut;
    private final ValueParser general;
    private final Zone zone;
    private final int scale;
    private final long largest;

    private FieldParser(DataType type, Shortcut shortcut, ValueParser general, ZoneId zone) {
        this.type = type;
        this.shortcut = shortcut;
        this.general = general;
        this.zone = new Zone(zone);
        this.scale = type instanceof DecimalType decimal ? decimal.scale() : 0;
        this.largest = switch (type) {
            case SimpleType.TINYINT -> Byte.MAX_VALUE;
            case SimpleType.SMALLINT -> Short.MAX_VALUE;
            case SimpleType.INT -> Integer.MAX_VALUE;
            case DecimalType decimal
            when decimal.layout() == Layout.LONG -> Decimals.powerOfTen(decimal.precision()) - 1;
            default -> Long.MAX_VALUE;
        };
    }

    /** {@code general} must read 1234.5, 2024-12-31 and 2024-12-31 23:59:59 as a cast does. */
    public static FieldParser withShortcut(DataType type, ValueParser general, ZoneId zone) {
        Shortcut shortcut = switch (type) {
            case SimpleType.TINYINT, SimpleType.SMALLINT, SimpleType.INT -> Shortcut.INTEGER;
            case SimpleType.BIGINT -> Shortcut.LONG;
            case DecimalType decimal -> decimal.layout() == Layout.LONG ? Shortcut.LONG : Shortcut.WIDE_DECIMAL;
            case SimpleType.FLOAT -> Shortcut.FLOAT;
            case SimpleType.DOUBLE -> Shortcut.DOUBLE;
            case SimpleType.DATE -> Shortcut.DATE;
            case SimpleType.TIMESTAMP -> Shortcut.TIMESTAMP;
            case SimpleType.TIMESTAMP_NTZ -> Shortcut.TIMESTAMP_NTZ;
            default -> Shortcut.NONE;
        };
        return new FieldParser(type, shortcut, general, zone);
    }

    public static FieldParser withoutShortcut(DataType type, ValueParser general) {
        return new FieldParser(type, Shortcut.NONE, general, ZoneOffset.UTC);
    }

    /** Reads as Spark's CSV source does under these options. */
    public static FieldParser of(DataType type, TextOptions options) {
        ValueParser general = ValueParsers.of(type, options);
        return ValueParsers.readsPlainText(type, options)
                ? withShortcut(type, general, options.zone())
                : withoutShortcut(type, general);
    }

    /** Whether a value is its text, byte for byte. */
    public boolean isVerbatim() {
        return general.equals(VERBATIM);
    }

    public DataType type() {
        return type;
    }

    @Override
    public @Nullable Object parse(Bytes text) {
        return general.parse(text);
    }

    /** Appends the value to a builder of its type. If the text is no such value, appends NULL and returns false. */
    public boolean append(byte[] data, int start, int end, VectorBuilder out) {
        if (appendPlain(data, start, end, out)) {
            return true;
        }
        Object value = general.parse(new Bytes(data, start, end - start));
        if (value instanceof ValueParser.Partial partial) {
            out.append(partial.value());
            return false;
        }
        out.append(value);
        return value != null;
    }

    public boolean accepts(byte[] data, int start, int end) {
        boolean plain = (shortcut == Shortcut.FLOAT || shortcut == Shortcut.DOUBLE)
                ? !Double.isNaN(PlainText.floating(data, start, end, false))
                : plainInteger(data, start, end) != PlainText.OTHER;
        return plain || general.parse(new Bytes(data, start, end - start)) != null;
    }

    private boolean appendPlain(byte[] data, int start, int end, VectorBuilder out) {
        if (out instanceof DoubleBuilder doubles && shortcut != Shortcut.NONE) {
            double value = PlainText.floating(data, start, end, shortcut == Shortcut.FLOAT);
            if (Double.isNaN(value)) {
                return false;
            }
            doubles.add(value);
            return true;
        }
        long value = plainInteger(data, start, end);
        if (value == PlainText.OTHER) {
            return false;
        }
        if (out instanceof LongBuilder longs) {
            longs.add(value);
        } else if (out instanceof IntBuilder ints) {
            ints.add((int) value);
        } else {
            ((Int128Builder) out).add(value >> 63, value);
        }
        return true;
    }

    /** The integer that holds the value, for the types that are held so. */
    private long plainInteger(byte[] data, int start, int end) {
        return switch (shortcut) {
            case INTEGER, LONG, WIDE_DECIMAL -> {
                long value = PlainText.scaled(data, start, end, scale);
                yield value >= -largest && value <= largest ? value : PlainText.OTHER;
            }
            case DATE -> PlainText.date(data, start, end);
            case TIMESTAMP_NTZ -> PlainText.localTimestamp(data, start, end);
            case TIMESTAMP -> {
                boolean utc = end > start && data[end - 1] == 'Z';
                long local = PlainText.localTimestamp(data, start, utc ? end - 1 : end);
                yield utc || local == PlainText.OTHER ? local : zone.toInstant(local);
            }
            case NONE, FLOAT, DOUBLE -> PlainText.OTHER;
        };
    }
}
