package io.skep.engine.function.collection;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.datetime.CalendarIntervals;
import io.skep.engine.function.datetime.Micros;
import io.skep.engine.function.datetime.Zone;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.Values;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** sequence, on integers, dates and timestamps. */
public final class Sequences {
    private static final int DAYS_PER_MONTH_AT_LEAST = 28;

    private Sequences() {}

    /** Integers take one common type, and so do the two ends in time. */
    public static final class Types implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            DataType ends = Elements.commonType(call, List.of(call.writtenType(0), call.writtenType(1)));
            if (ends.isIntegral()) {
                DataType all = Elements.commonType(call, call.argumentTypes());
                return all.isIntegral() ? call.takingAll(all).returning(new ArrayType(all, false)) : null;
            }
            boolean stepFits = call.arity() == 2 || Coercion.isInterval(call.writtenType(2));
            return Coercion.isDatetime(ends) && stepFits
                    ? call.taking(0, ends).taking(1, ends).returning(new ArrayType(ends, false))
                    : null;
        }
    }

    /** The types and zone of one call. */
    public static final class Stepping {
        private final DataType type;
        private final Zone zone;

        public Stepping(CallSite site) {
            type = site.argumentType(0);
            zone = type == SimpleType.DATE ? new Zone(ZoneOffset.UTC) : new Zone.OfArguments(site);
        }

        private ArrayValue integers(long start, long stop, long step) {
            checkDirection(start, stop, step);
            // The distance may need all 64 bits, so it is taken as unsigned.
            long steps =
                    start == stop ? 0 : Long.divideUnsigned(step > 0 ? stop - start : start - stop, Math.abs(step));
            List<@Nullable Object> values = Elements.allocate(steps < 0 ? steps : steps + 1);
            for (long i = 0; i <= steps; i++) {
                long value = start + i * step;
                values.add(type == SimpleType.BIGINT ? (Object) value : (Object) (int) value);
            }
            return new ArrayValue(values);
        }

        private ArrayValue times(long start, long stop, long months, long days, long micros) {
            boolean dates = type == SimpleType.DATE;
            if (dates && months == 0 && days == 0 && micros != 0) {
                throw Errors.invalidParameter("STEP", "A sequence of dates needs a step of at least one day.");
            }
            long first = dates ? Micros.at(start, 0) : start;
            long last = dates ? Micros.at(stop, 0) : stop;
            long roughStep = Micros.add(Micros.multiply(months * DAYS_PER_MONTH_AT_LEAST + days, Micros.DAY), micros);
            checkDirection(first, last, roughStep);
            List<@Nullable Object> values = Elements.allocate(first == last ? 1 : (last - first) / roughStep + 1);
            long time = first;
            do {
                values.add(dates ? (Object) Micros.date(time) : (Object) time);
                long count = values.size();
                time = zone.plus(first, count * months, count * days, Micros.multiply(count, micros));
            } while (first != last && (roughStep > 0 ? time <= last : time >= last));
            return new ArrayValue(values);
        }

        private static void checkDirection(long start, long stop, long step) {
            if (start != stop && Long.signum(step) != Long.compare(stop, start)) {
                throw Errors.invalidParameter("STEP", "The step of a sequence must lead from its start to its stop.");
            }
        }
    }

    @ScalarFunction(name = "sequence", signature = "(ANY, ANY) -> ARRAY<T>", rule = Types.class)
    @Documentation(
            summary = "The integers, dates or timestamps from `start` to `stop`, both included. The step is by "
                    + "default"
                    + "one, or one day, in the right direction.",
            example = "sequence(3, 1)",
            result = "[3, 2, 1]")
    public static ArrayValue sequence(@Prepared Stepping stepping, Object start, Object stop) {
        long sign = Values.compare(start, stop) <= 0 ? 1 : -1;
        return sequence(stepping, start, stop, stepping.type.isIntegral() ? sign : sign * Micros.DAY);
    }

    @ScalarFunction(name = "sequence", signature = "(ANY, ANY, ANY) -> ARRAY<T>", rule = Types.class)
    @Documentation(
            example = "sequence(DATE '2024-01-31', DATE '2024-03-31', INTERVAL '1' MONTH)",
            result = "[2024-01-31, 2024-02-29, 2024-03-31]")
    public static ArrayValue sequence(@Prepared Stepping stepping, Object start, Object stop, Object step) {
        long first = ((Number) start).longValue();
        long last = ((Number) stop).longValue();
        if (stepping.type.isIntegral()) {
            return stepping.integers(first, last, ((Number) step).longValue());
        }
        if (step instanceof Int128 interval) {
            return stepping.times(
                    first,
                    last,
                    CalendarIntervals.months(interval),
                    CalendarIntervals.days(interval),
                    CalendarIntervals.micros(interval));
        }
        return step instanceof Long micros
                ? stepping.times(first, last, 0, micros / Micros.DAY, micros % Micros.DAY)
                : stepping.times(first, last, (Integer) step, 0, 0);
    }
}
