package io.skep.engine.execution.window;

import io.skep.engine.plan.WindowFunction;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions that give the value of another row: {@code lead}, {@code lag} and {@code nth_value}. */
final class PickedColumn implements WindowColumn {
    private static final int NONE = -1;

    private final FlatVector values;
    private final @Nullable FlatVector fallbacks;
    private final IntUnaryOperator picker;
    private final VectorBuilder results;

    private PickedColumn(DataType type, FlatVector values, @Nullable FlatVector fallbacks, IntUnaryOperator picker) {
        this.values = values;
        this.fallbacks = fallbacks;
        this.picker = picker;
        this.results = VectorBuilder.of(type);
    }

    static PickedColumn of(Chunk chunk, WindowFunction.Shifted function) {
        FlatVector values = chunk.valuesOf(function.value());
        Candidates candidates = new Candidates(chunk, values, function.ignoreNulls());
        long offset = Math.clamp(function.offset(), -chunk.size(), chunk.size());
        IntUnaryOperator picker = row -> {
            long number = offset > 0 ? candidates.before(row + 1) + offset - 1 : candidates.before(row) + offset;
            return offset == 0
                    ? row
                    : candidates.within(
                            number,
                            chunk.partitions().startOf(row),
                            chunk.partitions().endOf(row));
        };
        return new PickedColumn(function.value().type(), values, chunk.valuesOf(function.fallback()), picker);
    }

    static PickedColumn of(Chunk chunk, WindowFunction.Nth function, Frames frames) {
        FlatVector values = chunk.valuesOf(function.value());
        Candidates candidates = new Candidates(chunk, values, function.ignoreNulls());
        long skipped = Math.min(function.place() - 1, chunk.size());
        IntUnaryOperator picker = row -> {
            int start = frames.startOf(row);
            return candidates.within(candidates.before(start) + skipped, start, frames.endOf(row));
        };
        return new PickedColumn(function.value().type(), values, null, picker);
    }

    @Override
    public Vector next(int from, int count) {
        results.reset();
        for (int row = from; row < from + count; row++) {
            int picked = picker.applyAsInt(row);
            if (picked != NONE) {
                results.appendRange(values, picked, 1);
            } else if (fallbacks != null) {
                results.appendRange(fallbacks, row, 1);
            } else {
                results.appendNull();
            }
        }
        return results.build();
    }

    /** The rows that can be picked, numbered in order, so that skipping NULLs needs no search. */
    private static final class Candidates {
        private final int[] rows;
        private final int[] countsBefore;

        Candidates(Chunk chunk, FlatVector values, boolean ignoreNulls) {
            chunk.memory().grow(2L * Integer.BYTES * chunk.size());
            rows = new int[chunk.size()];
            countsBefore = new int[chunk.size() + 1];
            int count = 0;
            for (int row = 0; row < chunk.size(); row++) {
                if (!ignoreNulls || !values.isNull(row)) {
                    rows[count++] = row;
                }
                countsBefore[row + 1] = count;
            }
        }

        int before(int row) {
            return countsBefore[row];
        }

        /** The candidate with this number, if it lies from {@code start} up to {@code end}. */
        int within(long number, int start, int end) {
            return number >= before(start) && number < before(end) ? rows[(int) number] : NONE;
        }
    }
}
