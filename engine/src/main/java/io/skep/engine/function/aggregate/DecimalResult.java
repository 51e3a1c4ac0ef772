package io.skep.engine.function.aggregate;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.Errors;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.function.decimal.WideRegister;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Turns the total of a group's decimals into a result of the call's type. */
public final class DecimalResult {
    private final WideRegister register = new WideRegister();
    private final int inputScale;
    private final DecimalType type;

    public DecimalResult(CallSite site) {
        inputScale = Decimals.scaleOf(site.argumentType(site.argumentType(0) instanceof DecimalType ? 0 : 1));
        type = (DecimalType) site.resultType();
    }

    Int128 sum(long high, long low) {
        load(high, low, type.precision());
        return register.value();
    }

    Int128 average(long high, long low, long count) {
        load(high, low, DecimalType.MAX_PRECISION);
        if (register.shift(type.scale() - inputScale)) {
            register.divide(count, true);
            if (register.fits(type.precision())) {
                return register.value();
            }
        }
        BigDecimal total = Decimals.toBigDecimal(high, low, inputScale);
        return Decimals.fit(total.divide(BigDecimal.valueOf(count), type.scale(), RoundingMode.HALF_UP), type);
    }

    private void load(long high, long low, int precision) {
        register.set(high, low);
        if (!register.fits(precision)) {
            throw Errors.overflow("sum", new DecimalType(precision, inputScale));
        }
    }
}
