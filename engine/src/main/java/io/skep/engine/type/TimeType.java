package io.skep.engine.type;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;

/** A time of day, as nanoseconds since midnight, with {@code precision} digits after the point of its seconds. */
public record TimeType(int precision) implements DataType {
    public static final int MAX_PRECISION = 9;
    public static final TimeType MICROS = new TimeType(6);

    public TimeType {
        if (precision > MAX_PRECISION) {
            throw new SkepException(
                    ErrorClass.UNSUPPORTED_TIME_PRECISION,
                    "A TIME has at most %d digits after the point, not %d.".formatted(MAX_PRECISION, precision));
        }
    }

    @Override
    public Layout layout() {
        return Layout.LONG;
    }

    @Override
    public String sql() {
        return "TIME(" + precision + ")";
    }
}
