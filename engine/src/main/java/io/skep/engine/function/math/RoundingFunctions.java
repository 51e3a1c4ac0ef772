package io.skep.engine.function.math;

import static io.skep.engine.function.Mode.ANSI;
import static io.skep.engine.function.Mode.LEGACY;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.arithmetic.IntegerRange;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.function.decimal.WideRegister;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** round, bround, ceil and floor. */
public final class RoundingFunctions {
    /** No number has a digit further than this from the point. */
    private static final int FARTHEST_PLACE = 400;

    private static final String NUMBER = "(NUMERIC) -> NUMERIC";
    private static final String NUMBER_AND_PLACES = "(NUMERIC, const INT) -> NUMERIC";
    private static final String DECIMAL_AND_PLACES = "(DECIMAL, const INT) -> DECIMAL";

    private RoundingFunctions() {}

    /** A decimal keeps the places asked for, and gains a digit for the carry. */
    public static final class Rounded implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            if (!(call.argumentType(0) instanceof DecimalType input)) {
                return call.returning(call.argumentType(0)).withNullable(true);
            }
            int places = call.arity() > 1 && call.constant(1) instanceof Integer asked ? asked : 0;
            int digits = input.precision() - input.scale() + 1;
            int scale = Math.clamp(places, 0, input.scale());
            long precision = places < 0 ? Math.max(digits, 1L - places) : digits + scale;
            return call.returning(new DecimalType((int) Math.min(precision, DecimalType.MAX_PRECISION), scale))
                    .withNullable(true);
        }
    }

    /** ceil and floor need a number of places that is not NULL. */
    public static final class RoundedToPlaces implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            if (!(call.arguments().get(1).value() instanceof Integer)) {
                throw Errors.notFoldable(call.name(), "number of places, an INT,");
            }
            return new Rounded().apply(call);
        }
    }

    /** ceil and floor of a decimal. */
    public static final class Whole implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            return Decimals.scaleOf(call.argumentType(0)) == 0 ? call : new Rounded().apply(call);
        }
    }

    /** The direction and the places of one call. */
    public static final class Rounding {
        private final WideRegister register = new WideRegister();
        private final RoundingMode mode;
        private final DataType input;
        private final DataType result;
        private final int places;
        private final boolean ansi;

        public Rounding(CallSite site) {
            mode = switch (site.name()) {
                case "round" -> RoundingMode.HALF_UP;
                case "bround" -> RoundingMode.HALF_EVEN;
                case "floor" -> RoundingMode.FLOOR;
                default -> RoundingMode.CEILING;
            };
            input = site.argumentType(0);
            result = site.resultType();
            int asked = site.arguments().size() > 1 && site.arguments().get(1).value() instanceof Integer n ? n : 0;
            places = Math.clamp(asked, -FARTHEST_PLACE, FARTHEST_PLACE);
            ansi = site.ansi();
        }

        private Int128 decimal(long high, long low) {
            DecimalType type = (DecimalType) result;
            register.set(high, low);
            if (mode != RoundingMode.HALF_UP
                    || places < 0
                    || !register.shift(type.scale() - Decimals.scaleOf(input))
                    || !register.fits(type.precision())) {
                BigDecimal exact = Decimals.toBigDecimal(high, low, Decimals.scaleOf(input));
                register.set(Decimals.fit(exact.setScale(places, mode), type));
            }
            return register.value();
        }

        private long integer(long value) {
            if (places >= 0) {
                return value;
            }
            BigInteger rounded =
                    BigDecimal.valueOf(value).setScale(places, mode).toBigInteger();
            int bits = IntegerRange.bits(result);
            if (ansi && rounded.bitLength() >= bits) {
                throw Errors.overflow("rounding", result);
            }
            return (rounded.longValue() << (Long.SIZE - bits)) >> (Long.SIZE - bits);
        }

        /** Rounds the digits that the number prints as, so 2.675 gives 2.68 although its binary value is lower. */
        private double real(double value) {
            if (!Double.isFinite(value)) {
                return value;
            }
            if (input == SimpleType.DOUBLE && places >= 0 && places <= DecimalType.MAX_LONG_PRECISION) {
                double power = (double) Decimals.powerOfTen(places);
                double scaled = value * power;
                double nearest = Math.rint(scaled);
                // Away from a tie, the error of the product cannot change the outcome.
                if (Math.abs(scaled) < 1e12 && Math.abs(scaled - nearest) < 0.499) {
                    return nearest / power + 0.0;
                }
            }
            BigDecimal rounded = BigDecimal.valueOf(value).setScale(places, mode);
            return input == SimpleType.FLOAT ? rounded.floatValue() : rounded.doubleValue();
        }
    }

    @ScalarFunction(name = "round", signature = NUMBER_AND_PLACES, rule = Rounded.class)
    @ScalarFunction(name = "bround", signature = NUMBER_AND_PLACES, rule = Rounded.class)
    @Documentation(
            summary = "`value` rounded to `places` after the point, by default 0. A half goes away from zero.",
            example = "round(2.675D, 2)",
            result = "2.68")
    public static double round(@Prepared Rounding rounding, double value, int places) {
        return rounding.real(value);
    }

    @ScalarFunction(name = "bround", signature = NUMBER, rule = Rounded.class)
    @ScalarFunction(name = "round", signature = NUMBER, rule = Rounded.class)
    @Documentation(
            summary = "As `round`, but a half goes to the even neighbour.",
            example = "bround(2.5)",
            result = "2")
    public static double round(@Prepared Rounding rounding, double value) {
        return rounding.real(value);
    }

    @ScalarFunction(name = "round", signature = "(INTEGRAL, const INT) -> INTEGRAL", rule = Rounded.class)
    @ScalarFunction(name = "bround", signature = "(INTEGRAL, const INT) -> INTEGRAL", rule = Rounded.class)
    @Documentation(example = "round(1250, -2)", result = "1300")
    public static Object roundInteger(@Prepared Rounding rounding, Object value, int places) {
        long rounded = rounding.integer(((Number) value).longValue());
        return value instanceof Long ? (Object) rounded : (Object) (int) rounded;
    }

    @ScalarFunction(name = "round", signature = "(INTEGRAL) -> INTEGRAL", rule = Rounded.class)
    @ScalarFunction(name = "bround", signature = "(INTEGRAL) -> INTEGRAL", rule = Rounded.class)
    public static Object roundInteger(Object value) {
        return value;
    }

    @ScalarFunction(
            name = {"ceil", "ceiling"},
            signature = DECIMAL_AND_PLACES,
            rule = RoundedToPlaces.class)
    @ScalarFunction(name = "floor", signature = DECIMAL_AND_PLACES, rule = RoundedToPlaces.class)
    @ScalarFunction(name = "round", signature = "(only DECIMAL, const INT) -> DECIMAL", rule = Rounded.class)
    @ScalarFunction(name = "bround", signature = "(only DECIMAL, const INT) -> DECIMAL", rule = Rounded.class)
    @Documentation(example = "ceil(3.141, 2)", result = "3.15")
    public static Int128 roundDecimal(@Prepared Rounding rounding, Int128 value, int places) {
        return rounding.decimal(value.high(), value.low());
    }

    @ScalarFunction(
            name = {"ceil", "ceiling"},
            signature = "(only DECIMAL) -> DECIMAL",
            rule = Whole.class)
    @ScalarFunction(name = "floor", signature = "(only DECIMAL) -> DECIMAL", rule = Whole.class)
    @ScalarFunction(name = "round", signature = "(only DECIMAL) -> DECIMAL", rule = Rounded.class)
    @ScalarFunction(name = "bround", signature = "(only DECIMAL) -> DECIMAL", rule = Rounded.class)
    public static Int128 roundDecimal(@Prepared Rounding rounding, Int128 value) {
        return rounding.decimal(value.high(), value.low());
    }

    @ScalarFunction(
            name = {"ceil", "ceiling"},
            mode = ANSI)
    @Documentation(
            summary = "`value` rounded up, to a whole number or to `places` after the point.",
            example = "ceil(-2.5D)",
            result = "-2")
    public static long ceil(double value) {
        return ceilClamping(checked(value, "ceil"));
    }

    @ScalarFunction(
            name = {"ceil", "ceiling"},
            mode = LEGACY)
    public static long ceilClamping(double value) {
        return (long) Math.ceil(value);
    }

    @ScalarFunction(name = "floor", mode = ANSI)
    @Documentation(
            summary = "`value` rounded down, to a whole number or to `places` after the point.",
            example = "floor(-2.5D)",
            result = "-3")
    public static long floor(double value) {
        return floorClamping(checked(value, "floor"));
    }

    @ScalarFunction(name = "floor", mode = LEGACY)
    public static long floorClamping(double value) {
        return (long) Math.floor(value);
    }

    private static double checked(double value, String operation) {
        if (value >= 0x1p63 || value < -0x1p63) {
            throw Errors.overflow(operation, SimpleType.BIGINT);
        }
        return value;
    }

    @ScalarFunction(
            name = {"ceil", "ceiling"},
            signature = "(only BIGINT) -> BIGINT")
    @ScalarFunction(name = "floor", signature = "(only BIGINT) -> BIGINT")
    public static long whole(long value) {
        return value;
    }
}
