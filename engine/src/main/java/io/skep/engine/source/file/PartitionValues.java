package io.skep.engine.source.file;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.SettingParsers;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the text in the names of partition folders into typed values. */
public final class PartitionValues {
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d+");
    private static final Pattern NUMBER = Pattern.compile("[+-]?((\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?|NaN|Infinity)");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern TIMESTAMP = Pattern.compile("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d(\\.\\d)?");

    private final ZoneId zone;

    public PartitionValues(ZoneId zone) {
        this.zone = zone;
    }

    /** The narrowest type that holds all of the values without loss. */
    DataType infer(Set<String> texts) {
        DataType common = SimpleType.VOID;
        for (String text : texts) {
            common = widen(common, typeOf(text));
        }
        return common;
    }

    /** The boxed value, or null if the text is not a value of the type. */
    public @Nullable Object parse(String text, DataType type) {
        try {
            return switch (type) {
                case SimpleType simple -> parseSimple(text, simple);
                case DecimalType decimal -> parseDecimal(text, decimal);
                case CharType characters -> Bytes.utf8(text);
                default -> throw unsupported(type);
            };
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException invalid) {
            return null;
        }
    }

    private DataType typeOf(String text) {
        if (INTEGER.matcher(text).matches()) {
            BigDecimal number = new BigDecimal(text);
            int bits = number.unscaledValue().bitLength();
            if (bits < Long.SIZE) {
                return bits < Integer.SIZE ? SimpleType.INT : SimpleType.BIGINT;
            }
            if (number.precision() <= DecimalType.MAX_PRECISION) {
                return new DecimalType(number.precision(), 0);
            }
        }
        if (NUMBER.matcher(text).matches()) {
            return SimpleType.DOUBLE;
        }
        if (DATE.matcher(text).matches() && parse(text, SimpleType.DATE) != null) {
            return SimpleType.DATE;
        }
        boolean isTimestamp = TIMESTAMP.matcher(text).matches() && parse(text, SimpleType.TIMESTAMP) != null;
        return isTimestamp ? SimpleType.TIMESTAMP : SimpleType.STRING;
    }

    private static DataType widen(DataType left, DataType right) {
        if (left == SimpleType.VOID || left.equals(right)) {
            return right;
        }
        Set<DataType> both = Set.of(left, right);
        if (both.equals(Set.of(SimpleType.DATE, SimpleType.TIMESTAMP))) {
            return SimpleType.TIMESTAMP;
        }
        if (both.contains(SimpleType.INT) && left.isNumeric() && right.isNumeric()) {
            return left == SimpleType.INT ? right : left;
        }
        if (digits(left) > 0 && digits(right) > 0) {
            return new DecimalType(Math.max(digits(left), digits(right)), 0);
        }
        return SimpleType.STRING;
    }

    private static int digits(DataType type) {
        if (type instanceof DecimalType decimal) {
            return decimal.precision();
        }
        return type == SimpleType.BIGINT ? 20 : 0;
    }

    private Object parseSimple(String text, SimpleType type) {
        return switch (type) {
            case BOOLEAN -> SettingParsers.flag(text);
            case TINYINT -> (int) Byte.parseByte(text);
            case SMALLINT -> (int) Short.parseShort(text);
            case INT -> Integer.parseInt(text);
            case BIGINT -> Long.parseLong(text);
            case FLOAT -> (double) Float.parseFloat(text);
            case DOUBLE -> Double.parseDouble(text);
            case STRING, BINARY -> Bytes.utf8(text);
            case DATE -> Math.toIntExact(parseDateTime(text).toLocalDate().toEpochDay());
            case TIMESTAMP -> micros(parseDateTime(text).atZone(zone).toInstant());
            case TIMESTAMP_NTZ -> micros(parseDateTime(text).toInstant(ZoneOffset.UTC));
            default -> throw unsupported(type);
        };
    }

    private static @Nullable Object parseDecimal(String text, DecimalType type) {
        BigDecimal number = new BigDecimal(text);
        if (Math.abs((long) number.scale()) > 2 * DecimalType.MAX_PRECISION) {
            return null;
        }
        BigDecimal rounded = number.setScale(type.scale(), RoundingMode.HALF_UP);
        return rounded.precision() > type.precision() ? null : type.box(rounded);
    }

    private static LocalDateTime parseDateTime(String text) {
        String iso = text.replace(' ', 'T');
        return iso.contains("T")
                ? LocalDateTime.parse(iso)
                : LocalDate.parse(iso).atStartOfDay();
    }

    private static long micros(Instant instant) {
        return Math.addExact(Math.multiplyExact(instant.getEpochSecond(), 1_000_000L), instant.getNano() / 1000);
    }

    private static SkepException unsupported(DataType type) {
        return new SkepException(
                ErrorClass.INVALID_PARTITION_COLUMN_DATA_TYPE,
                "A partition column cannot have the type %s.".formatted(type.sql()));
    }
}
