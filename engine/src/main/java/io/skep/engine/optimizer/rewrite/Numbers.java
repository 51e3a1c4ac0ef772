package io.skep.engine.optimizer.rewrite;

import io.skep.engine.expression.Literal;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The ranges and values of the exact numeric types. */
public final class Numbers {
    private Numbers() {}

    /** Whether every value of the exact type {@code from} is also a value of {@code to}. */
    public static boolean widens(DataType from, DataType to) {
        if (!isExact(from)) {
            return false;
        }
        if (to == SimpleType.DOUBLE) {
            return from.isIntegral() && from != SimpleType.BIGINT;
        }
        return isExact(to) && scale(to) >= scale(from) && fits(min(from), to) && fits(max(from), to);
    }

    public static boolean isExact(DataType type) {
        return type.isIntegral() || type instanceof DecimalType;
    }

    public static int scale(DataType type) {
        return type instanceof DecimalType decimal ? decimal.scale() : 0;
    }

    /** Whether a number lies within the range of an exact type. */
    public static boolean fits(BigDecimal number, DataType type) {
        return number.compareTo(min(type)) >= 0 && number.compareTo(max(type)) <= 0;
    }

    /** The value of a numeric literal, or null if it is NULL, infinite or NaN. */
    public static @Nullable BigDecimal valueOf(Literal literal) {
        return switch (literal.value()) {
            case null -> null;
            case Double number -> Double.isFinite(number) ? new BigDecimal(number) : null;
            case Object boxed ->
                literal.type() instanceof DecimalType decimal
                        ? decimal.toBigDecimal(boxed)
                        : BigDecimal.valueOf(((Number) boxed).longValue());
        };
    }

    /** Takes a number that is a value of the exact type. */
    public static Literal literal(BigDecimal number, DataType type) {
        return switch (type) {
            case DecimalType decimal -> new Literal(type, decimal.box(number));
            case SimpleType.BIGINT -> new Literal(type, number.longValueExact());
            default -> new Literal(type, number.intValueExact());
        };
    }

    private static BigDecimal max(DataType type) {
        return switch (type) {
            case DecimalType(int precision, int scale) ->
                new BigDecimal(BigInteger.TEN.pow(precision).subtract(BigInteger.ONE), scale);
            case SimpleType.TINYINT -> BigDecimal.valueOf(Byte.MAX_VALUE);
            case SimpleType.SMALLINT -> BigDecimal.valueOf(Short.MAX_VALUE);
            case SimpleType.INT -> BigDecimal.valueOf(Integer.MAX_VALUE);
            default -> BigDecimal.valueOf(Long.MAX_VALUE);
        };
    }

    private static BigDecimal min(DataType type) {
        BigDecimal negated = max(type).negate();
        return type.isIntegral() ? negated.subtract(BigDecimal.ONE) : negated;
    }
}
