package io.skep.engine.function.datetime;

import io.skep.engine.function.Errors;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;

/** Packs and unpacks values of the INTERVAL type. */
public final class CalendarIntervals {
    private CalendarIntervals() {}

    /** Fails if the months or days do not fit in 32 bits. */
    public static Int128 of(long months, long days, long micros) {
        if (months != (int) months || days != (int) days) {
            throw Errors.overflow("interval arithmetic", SimpleType.INTERVAL);
        }
        return new Int128((months << 32) | (days & 0xFFFF_FFFFL), micros);
    }

    public static long months(Int128 interval) {
        return interval.high() >> 32;
    }

    public static long days(Int128 interval) {
        return (int) interval.high();
    }

    public static long micros(Int128 interval) {
        return interval.low();
    }
}
