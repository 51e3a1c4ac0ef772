package io.skep.engine.function.datetime;

import static java.util.Objects.requireNonNull;

import io.skep.engine.function.Errors;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The function behind {@code window}: the spans of time that an instant lies in. All lengths are microseconds. */
public final class TimeSpans {
    private static final long MOST_SPANS = 1 << 20;

    private TimeSpans() {}

    /** Checks the lengths. The spans start and end in the type of the time. */
    public static final class Spans implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            long length = (Long) requireNonNull(call.constant(1));
            long slide = (Long) requireNonNull(call.constant(2));
            long offset = (Long) requireNonNull(call.constant(3));
            if (slide <= 0 || slide > length || offset <= -slide || offset >= slide || length / slide > MOST_SPANS) {
                throw Errors.mismatch(
                        "PARAMETER_CONSTRAINT_VIOLATION",
                        "A window's slide must be positive, longer than its offset, "
                                + "no longer than the window, and at least a millionth of it.");
            }
            DataType time = call.argumentType(0);
            StructType span = new StructType(List.of(new Field("start", time, true), new Field("end", time, true)));
            return call.returning(new ArrayType(span, false));
        }
    }

    @ScalarFunction(
            name = "$windows",
            signature = "(ANY, const BIGINT, const BIGINT, const BIGINT) -> ANY",
            rule = Spans.class)
    public static ArrayValue spans(long time, long length, long slide, long offset) {
        List<@Nullable Object> spans = new ArrayList<>();
        for (long start = time - Math.floorMod(time - offset, slide); time - start < length; start -= slide) {
            spans.add(StructValue.of(start, start + length));
        }
        return new ArrayValue(spans);
    }
}
