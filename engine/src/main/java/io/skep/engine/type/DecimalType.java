package io.skep.engine.type;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** A number of {@code precision} digits, {@code scale} of them after the point, held as a scaled integer. */
public record DecimalType(int precision, int scale) implements DataType {
    public static final int MAX_PRECISION = 38;
    public static final int MAX_LONG_PRECISION = 18;

    public DecimalType {
        if (precision > MAX_PRECISION) {
            throw new SkepException(
                    ErrorClass.DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION,
                    "A decimal holds at most %d digits, not %d.".formatted(MAX_PRECISION, precision));
        }
        if (scale < 0 || scale > precision) {
            throw new SkepException(
                    ErrorClass.DECIMAL_SCALE_EXCEEDS_PRECISION,
                    "The scale of DECIMAL(%d,%d) must lie between 0 and its precision.".formatted(precision, scale));
        }
    }

    @Override
    public Layout layout() {
        return precision <= MAX_LONG_PRECISION ? Layout.LONG : Layout.INT128;
    }

    @Override
    public String sql() {
        return "DECIMAL(" + precision + "," + scale + ")";
    }

    /** Boxes a number that fits this type without rounding. */
    public Object box(BigDecimal number) {
        BigInteger unscaled = number.setScale(scale, RoundingMode.UNNECESSARY).unscaledValue();
        return layout() == Layout.LONG ? (Object) unscaled.longValueExact() : Int128.of(unscaled);
    }

    public BigDecimal toBigDecimal(Object boxed) {
        return boxed instanceof Int128 wide
                ? new BigDecimal(wide.toBigInteger(), scale)
                : BigDecimal.valueOf((Long) boxed, scale);
    }
}
