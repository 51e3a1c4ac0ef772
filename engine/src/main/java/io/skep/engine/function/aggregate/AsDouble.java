package io.skep.engine.function.aggregate;

import io.skep.engine.function.Coercion;
import io.skep.engine.function.datetime.TimeOfDay;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.Layout;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.TimeType;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Carries numbers, times and intervals to doubles and back, for the aggregates that work on doubles whatever the type.
 */
final class AsDouble {
    private AsDouble() {}

    /** The type that an argument is cast to, or null if it is not on a line of numbers. */
    static @Nullable DataType inputType(DataType written) {
        if (written == SimpleType.STRING || written == SimpleType.VOID) {
            return SimpleType.DOUBLE;
        }
        boolean fixedInterval = Coercion.isInterval(written) && written != SimpleType.INTERVAL;
        return written.isNumeric() || written instanceof TimeType || Coercion.isDatetime(written) || fixedInterval
                ? written
                : null;
    }

    static double from(Object value, DataType type) {
        return type instanceof DecimalType decimal
                ? decimal.toBigDecimal(value).doubleValue()
                : ((Number) value).doubleValue();
    }

    static Object to(double value, DataType type) {
        if (type instanceof DecimalType decimal) {
            Int128 unscaled = Decimals.fit(BigDecimal.valueOf(value), decimal);
            return decimal.layout() == Layout.LONG ? (Object) unscaled.low() : unscaled;
        }
        return switch (type.layout()) {
            case INT -> (int) value;
            case LONG -> type instanceof TimeType time ? TimeOfDay.cut((long) value, time) : (long) value;
            default -> type == SimpleType.FLOAT ? (double) (float) value : value;
        };
    }
}
