package io.skep.engine.function.decimal;

import io.skep.engine.function.Argument;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spark's result types for the operators on decimals. */
public final class DecimalTypes {
    /** A result that needs over 38 digits keeps at least this many after the point. */
    private static final int LEAST_REDUCED_SCALE = 6;

    private DecimalTypes() {}

    /** Takes a call with a decimal on one side, and a decimal, integer or NULL on the other. */
    public abstract static class Binary implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            Argument first = call.arguments().get(0);
            Argument second = call.arguments().get(1);
            DecimalType left = operand(first, second);
            DecimalType right = operand(second, first);
            return left == null || right == null ? null : apply(call.taking(List.of(left, right)), left, right);
        }

        abstract @Nullable Typing apply(Typing call, DecimalType left, DecimalType right);

        private static @Nullable DecimalType operand(Argument operand, Argument other) {
            if (operand.type() instanceof DecimalType decimal) {
                return decimal;
            }
            if (!(other.type() instanceof DecimalType decimal)) {
                return null;
            }
            if (operand.type().isIntegral()) {
                return Coercion.decimalFor(Coercion.operandType(operand, other));
            }
            return operand.type() == SimpleType.VOID ? decimal : null;
        }
    }

    /** A sum or difference. */
    public static final class Sum extends Binary {
        @Override
        Typing apply(Typing call, DecimalType left, DecimalType right) {
            int scale = Math.max(left.scale(), right.scale());
            return call.returning(bounded(Math.max(digits(left), digits(right)) + 1, scale, call));
        }
    }

    /** A sum or difference that cannot overflow. Its operands are cast to one scale, which is free for constants. */
    public static final class ExactSum extends Binary {
        @Override
        @Nullable
        Typing apply(Typing call, DecimalType left, DecimalType right) {
            int scale = Math.max(left.scale(), right.scale());
            int precision = Math.max(digits(left), digits(right)) + 1 + scale;
            if (precision > DecimalType.MAX_PRECISION) {
                return null;
            }
            return call.taking(0, new DecimalType(digits(left) + scale, scale))
                    .taking(1, new DecimalType(digits(right) + scale, scale))
                    .returning(new DecimalType(precision, scale));
        }
    }

    /** A product. */
    public static final class Product extends Binary {
        @Override
        Typing apply(Typing call, DecimalType left, DecimalType right) {
            return call.returning(bounded(digits(left) + digits(right) + 1, left.scale() + right.scale(), call));
        }
    }

    /** A quotient. */
    public static final class Quotient extends Binary {
        @Override
        @Nullable
        Typing apply(Typing call, DecimalType left, DecimalType right) {
            if (call.writtenType(0) == SimpleType.VOID) {
                return null;
            }
            int digits = digits(left) + right.scale();
            int scale = Math.max(LEAST_REDUCED_SCALE, left.scale() + right.precision() + 1);
            if (!call.settings().get(EngineSettings.DECIMAL_PRECISION_LOSS)) {
                digits = Math.min(digits, DecimalType.MAX_PRECISION);
                scale = Math.min(scale, DecimalType.MAX_PRECISION);
                int excess = digits + scale - DecimalType.MAX_PRECISION;
                if (excess > 0) {
                    scale -= excess / 2 + 1;
                    digits = DecimalType.MAX_PRECISION - scale;
                }
            }
            return call.returning(bounded(digits, scale, call)).withNullable(true);
        }
    }

    /** A remainder. */
    public static final class Remainder extends Binary {
        @Override
        Typing apply(Typing call, DecimalType left, DecimalType right) {
            int scale = Math.max(left.scale(), right.scale());
            return call.returning(bounded(Math.min(digits(left), digits(right)), scale, call))
                    .withNullable(true);
        }
    }

    /** A quotient without its fraction. */
    public static final class WholeQuotient extends Binary {
        @Override
        Typing apply(Typing call, DecimalType left, DecimalType right) {
            return call.withNullable(true);
        }
    }

    private static int digits(DecimalType type) {
        return type.precision() - type.scale();
    }

    /** The type with so many digits before and after the point, or the nearest that there is. */
    private static DecimalType bounded(int digits, int scale, Typing call) {
        int most = DecimalType.MAX_PRECISION;
        if (digits + scale <= most) {
            return new DecimalType(digits + scale, scale);
        }
        return call.settings().get(EngineSettings.DECIMAL_PRECISION_LOSS)
                ? new DecimalType(most, Math.max(most - digits, Math.min(scale, LEAST_REDUCED_SCALE)))
                : new DecimalType(most, Math.min(scale, most));
    }
}
