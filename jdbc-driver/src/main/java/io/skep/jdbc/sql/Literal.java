package io.skep.jdbc.sql;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.rows.Times;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Array;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A parameter's value as SQL. It is written when it is set, so later changes to the object do not reach it. */
public final class Literal {
    public static final Literal NULL = new Literal("NULL");

    private static final int MAX_DECIMAL_DIGITS = 38;

    private interface Expression {
        String in(Dialect dialect) throws SQLException;
    }

    private final @Nullable String plain;
    private final Expression typed;

    private Literal(String sql) {
        this(sql, sql);
    }

    private Literal(String plain, String typed) {
        this(plain, dialect -> typed);
    }

    private Literal(@Nullable String plain, Expression typed) {
        this.plain = plain;
        this.typed = typed;
    }

    /** A bare number or string, for the places that take nothing else. An array or a map has no such form. */
    String plain(Dialect dialect) throws SQLException {
        return plain == null ? typed(dialect) : plain;
    }

    /** An expression of the value's own type. */
    String typed(Dialect dialect) throws SQLException {
        return typed.in(dialect);
    }

    public static Literal of(@Nullable Object value) throws SQLException {
        if (value == null) {
            return NULL;
        } else if (value instanceof CharSequence || value instanceof Character || value instanceof UUID) {
            return new Literal(Quoting.string(value.toString()));
        } else if (value instanceof Boolean) {
            return new Literal((Boolean) value ? "TRUE" : "FALSE");
        } else if (value instanceof Number) {
            return number((Number) value);
        } else if (value instanceof byte[]) {
            return new Literal(Quoting.binary((byte[]) value));
        } else if (value instanceof Array) {
            return of(((Array) value).getArray());
        } else if (value instanceof Collection) {
            return call("array", (Collection<?>) value);
        } else if (value.getClass().isArray()) {
            return call("array", elementsOf(value));
        } else if (value instanceof Map) {
            List<@Nullable Object> arguments = new ArrayList<>();
            for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                arguments.add(entry.getKey());
                arguments.add(entry.getValue());
            }
            return call("map", arguments);
        }
        return time(value);
    }

    /** The instant at which a clock in the session's zone shows this time. */
    public static Literal timestamp(LocalDateTime time) {
        String text = Quoting.string(Times.format(time));
        return new Literal(text, "TIMESTAMP " + text);
    }

    private static Literal number(Number number) throws SQLException {
        if (number instanceof Integer || number instanceof Short || number instanceof Byte) {
            return new Literal(number.toString());
        } else if (number instanceof Long) {
            // Hive reads the digits before the sign, and those of the smallest BIGINT do not fit.
            return number.equals(Long.MIN_VALUE) ? cast(number, "BIGINT") : new Literal("" + number, number + "L");
        } else if (number instanceof Float) {
            return cast(number, "FLOAT");
        } else if (number instanceof Double) {
            boolean ordinary = Double.isFinite(number.doubleValue()) && !number.equals(-0.0);
            return ordinary ? new Literal(number.toString(), number + "D") : cast(number, "DOUBLE");
        } else if (number instanceof BigInteger) {
            return decimal(new BigDecimal((BigInteger) number));
        } else if (number instanceof BigDecimal) {
            return decimal((BigDecimal) number);
        }
        throw unknown(number);
    }

    private static Literal cast(Number number, String type) {
        String text = Quoting.string(number.toString());
        return new Literal(text, "CAST(" + text + " AS " + type + ")");
    }

    private static Literal decimal(BigDecimal number) throws SQLException {
        BigDecimal fitted = digitsOf(number) > MAX_DECIMAL_DIGITS ? number.stripTrailingZeros() : number;
        if (digitsOf(fitted) > MAX_DECIMAL_DIGITS) {
            throw Errors.outOfRange("A DECIMAL has at most 38 digits, and this value has " + digitsOf(fitted)
                    + ". Round it, or set it as a double.");
        }
        return new Literal(fitted.toPlainString(), fitted.toPlainString() + "BD");
    }

    private static long digitsOf(BigDecimal number) {
        return Math.max((long) number.precision() - number.scale(), 0) + Math.max(number.scale(), 0);
    }

    private static Literal call(String function, Collection<?> arguments) throws SQLException {
        List<Literal> literals = new ArrayList<>();
        for (Object argument : arguments) {
            literals.add(of(argument));
        }
        return new Literal(null, dialect -> {
            StringJoiner call = new StringJoiner(", ", function + "(", ")");
            for (Literal literal : literals) {
                call.add(literal.typed(dialect));
            }
            return call.toString();
        });
    }

    private static List<@Nullable Object> elementsOf(Object array) {
        List<@Nullable Object> elements = new ArrayList<>();
        for (int i = 0; i < java.lang.reflect.Array.getLength(array); i++) {
            elements.add(java.lang.reflect.Array.get(array, i));
        }
        return elements;
    }

    private static Literal time(Object value) throws SQLException {
        Object time = Times.modern(value);
        if (time instanceof LocalDate) {
            String text = Quoting.string(time.toString());
            return new Literal(text, "DATE " + text);
        } else if (time instanceof LocalTime) {
            String text = Quoting.string(Times.format((LocalTime) time));
            return new Literal(text, dialect -> dialect.hasTimes() ? "TIME " + text : text);
        } else if (time instanceof LocalDateTime) {
            String text = Quoting.string(Times.format((LocalDateTime) time));
            return value instanceof LocalDateTime
                    ? new Literal(
                            text, dialect -> (dialect.hasZonedTimestamps() ? "TIMESTAMP_NTZ " : "TIMESTAMP ") + text)
                    : timestamp((LocalDateTime) time);
        } else if (time instanceof OffsetDateTime) {
            Instant instant = ((OffsetDateTime) time).toInstant();
            String local = Quoting.string(Times.format(LocalDateTime.ofInstant(instant, ZoneId.systemDefault())));
            String utc = Quoting.string(Times.format(LocalDateTime.ofInstant(instant, ZoneOffset.UTC)) + "Z");
            return new Literal(local, dialect -> "TIMESTAMP " + (dialect.hasZonedTimestamps() ? utc : local));
        } else if (time instanceof Duration) {
            return new Literal("INTERVAL '" + Times.format((Duration) time) + "' DAY TO SECOND");
        } else if (time instanceof Period) {
            if (!((Period) time).withYears(0).withMonths(0).isZero()) {
                throw Errors.badValue("A Period becomes an interval of years and months. Set days as a Duration.");
            }
            return new Literal("INTERVAL '" + Times.format((Period) time) + "' YEAR TO MONTH");
        }
        throw unknown(value);
    }

    private static SQLException unknown(Object value) {
        return Errors.unsupported("parameters of the class " + value.getClass().getName());
    }
}
