package io.skep.jdbc.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.rows.Times;
import io.skep.jdbc.rpc.ServerTraits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns a value into another class. A fraction is cut off as CAST does, but what does not fit is an error. */
public final class Conversions {
    private static final Map<Class<?>, Class<?>> BOXES = Map.of(
            boolean.class, Boolean.class,
            byte.class, Byte.class,
            short.class, Short.class,
            int.class, Integer.class,
            long.class, Long.class,
            float.class, Float.class,
            double.class, Double.class);
    private static final Map<String, Boolean> TRUTHS = Map.of("true", true, "false", false, "1", true, "0", false);
    private static final int LONGEST_QUOTE = 60;

    /** More than any double has. Beyond it, a string such as 1e999999999 would take minutes to write out. */
    private static final int MAX_SCALE = 2000;

    private final ServerTraits server;

    public Conversions(ServerTraits server) {
        this.server = server;
    }

    /** What {@code getObject} gives for a value: JDBC asks for its old classes of dates and times. */
    static Object classic(Object value) {
        if (value instanceof LocalDate) {
            return Date.valueOf((LocalDate) value);
        }
        if (value instanceof LocalTime) {
            return classicTime((LocalTime) value);
        }
        return value instanceof LocalDateTime ? Timestamp.valueOf((LocalDateTime) value) : value;
    }

    /** {@code Time.valueOf} alone would drop the milliseconds. */
    @SuppressWarnings("JavaUtilDate")
    private static Time classicTime(LocalTime time) {
        return new Time(Time.valueOf(time).getTime() + time.get(ChronoField.MILLI_OF_SECOND));
    }

    @SuppressWarnings("unchecked") // Class.cast would refuse a box for a primitive class.
    public <T> T convert(Object value, Class<T> type) throws SQLException {
        if (type.isInstance(value)) {
            return type.cast(value);
        }
        Object converted;
        try {
            converted = tryConvert(Times.modern(value), BOXES.getOrDefault(type, type));
        } catch (ArithmeticException overflow) {
            throw Errors.outOfRange("The value " + quote(value) + " does not fit in " + type.getSimpleName() + ".");
        } catch (NumberFormatException | DateTimeException malformed) {
            converted = null;
        }
        if (converted == null) {
            throw Errors.badValue("The value " + quote(value) + " cannot be read as " + type.getSimpleName() + ".");
        }
        return (T) converted;
    }

    private @Nullable Object tryConvert(Object value, Class<?> type) throws SQLException {
        if (type.isInstance(value)) {
            return value;
        } else if (type == String.class) {
            return text(value);
        } else if (type == byte[].class) {
            return text(value).getBytes(UTF_8);
        } else if (type == Boolean.class) {
            return value instanceof Number
                    ? Boolean.valueOf(((Number) value).doubleValue() != 0)
                    : TRUTHS.get(text(value).strip().toLowerCase(Locale.ROOT));
        } else if (type == UUID.class) {
            return text(value).matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}")
                    ? UUID.fromString(text(value))
                    : null;
        } else if (Number.class.isAssignableFrom(type)) {
            return number(value instanceof Boolean ? (Object) (value.equals(true) ? 1 : 0) : value, type);
        }
        return time(value instanceof String ? parseTime(text(value).strip(), type) : value, type);
    }

    private static String text(Object value) {
        if (value instanceof byte[]) {
            return new String((byte[]) value, UTF_8);
        } else if (value instanceof BigDecimal && Math.abs((long) ((BigDecimal) value).scale()) < MAX_SCALE) {
            return ((BigDecimal) value).toPlainString();
        }
        if (value instanceof LocalTime) {
            return Times.format((LocalTime) value);
        }
        return value instanceof LocalDateTime ? Times.format((LocalDateTime) value) : value.toString();
    }

    private static @Nullable Object number(Object value, Class<?> type) {
        if (type == Double.class || type == Float.class) {
            double real = value instanceof Number ? ((Number) value).doubleValue() : Double.parseDouble(text(value));
            if (type == Double.class) {
                return real;
            }
            if (Float.isInfinite((float) real) && Double.isFinite(real)) {
                throw new ArithmeticException();
            }
            return (float) real;
        }
        BigDecimal exact = value instanceof BigDecimal
                ? (BigDecimal) value
                : new BigDecimal(text(value).strip());
        if (type == BigDecimal.class || type == Number.class) {
            return exact;
        }
        if (Math.abs((long) exact.scale()) > MAX_SCALE) {
            throw new ArithmeticException();
        }
        // A double's shortest text drops the last digits of a large one.
        BigInteger whole = (value instanceof Double ? new BigDecimal((Double) value) : exact).toBigInteger();
        if (type == Long.class) {
            return whole.longValueExact();
        } else if (type == Integer.class) {
            return whole.intValueExact();
        } else if (type == Short.class) {
            return whole.shortValueExact();
        } else if (type == Byte.class) {
            return whole.byteValueExact();
        }
        return type == BigInteger.class ? whole : null;
    }

    private static Object parseTime(String text, Class<?> type) {
        if (type == Duration.class) {
            return Times.parseDayTime(text);
        } else if (type == Period.class) {
            return Times.parseYearMonth(text);
        }
        return text.indexOf(':') == 2 ? LocalTime.parse(text) : Times.parseTimestamp(text);
    }

    private @Nullable Object time(Object value, Class<?> type) throws SQLException {
        if (type.isInstance(value)) {
            return value;
        }
        LocalDateTime local = local(value);
        if (local == null) {
            return null;
        } else if (type == LocalDateTime.class) {
            return local;
        } else if (type == LocalDate.class) {
            return local.toLocalDate();
        } else if (type == LocalTime.class) {
            return local.toLocalTime();
        } else if (type == Date.class) {
            return Date.valueOf(local.toLocalDate());
        } else if (type == Time.class) {
            return classicTime(local.toLocalTime());
        } else if (type == Timestamp.class || type == java.util.Date.class) {
            return value instanceof OffsetDateTime
                    ? Timestamp.from(zoned(value, local).toInstant())
                    : classic(local);
        } else if (type == Instant.class) {
            return zoned(value, local).toInstant();
        } else if (type == OffsetDateTime.class) {
            return zoned(value, local).toOffsetDateTime();
        }
        return type == ZonedDateTime.class ? zoned(value, local) : null;
    }

    private static @Nullable LocalDateTime local(Object value) {
        if (value instanceof LocalDate) {
            return ((LocalDate) value).atStartOfDay();
        } else if (value instanceof LocalTime) {
            return LocalDate.EPOCH.atTime((LocalTime) value);
        } else if (value instanceof OffsetDateTime) {
            return ((OffsetDateTime) value).toLocalDateTime();
        }
        return value instanceof LocalDateTime ? (LocalDateTime) value : null;
    }

    private ZonedDateTime zoned(Object value, LocalDateTime local) throws SQLException {
        return value instanceof OffsetDateTime
                ? ((OffsetDateTime) value).toZonedDateTime()
                : local.atZone(server.zone());
    }

    private static String quote(Object value) {
        String text = text(value);
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }
}
