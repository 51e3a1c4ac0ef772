package io.skep.engine.execution.window;

import io.skep.engine.expression.Expression;
import io.skep.engine.plan.WindowFunction;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions that give the value of another row: {@code lead}, {@code lag} and {@code nth_value}. */
final class PickedColumn implements WindowColumn {
    private final Chunk.Cells values;
    private final Chunk.@Nullable Cells fallbacks;
    private final IntUnaryOperator picker;
    private final VectorBuilder results;

    private PickedColumn(Chunk chunk, Expression value, Chunk.@Nullable Cells fallbacks, IntUnaryOperator picker) {
        this.values = chunk.valuesOf(value);
        this.fallbacks = fallbacks;
        this.picker = picker;
        this.results = VectorBuilder.of(value.type());
    }

    static PickedColumn of(Chunk chunk, WindowFunction.Shifted function) {
        Candidates candidates = Candidates.of(chunk, function.value(), function.ignoreNulls());
        Segments partitions = chunk.partitions();
        long offset = Math.clamp(function.offset(), -chunk.size(), chunk.size());
        IntUnaryOperator picker = row -> {
            long number = offset > 0 ? candidates.before(row + 1) + offset - 1 : candidates.before(row) + offset;
            return offset == 0 ? row : within(candidates.rowOf(number), partitions.startOf(row), partitions.endOf(row));
        };
        return new PickedColumn(chunk, function.value(), chunk.valuesOf(function.fallback()), picker);
    }

    static PickedColumn of(Chunk chunk, WindowFunction.Nth function, Frames frames) {
        Candidates candidates = Candidates.of(chunk, function.value(), function.ignoreNulls());
        long skipped = Math.min(function.place() - 1, chunk.size());
        IntUnaryOperator picker = row -> {
            int start = frames.startOf(row);
            return within(candidates.rowOf(candidates.before(start) + skipped), start, frames.endOf(row));
        };
        return new PickedColumn(chunk, function.value(), null, picker);
    }

    private static int within(int row, int start, int end) {
        return row >= start && row < end ? row : Candidates.NONE;
    }

    @Override
    public Vector next(int from, int count) {
        results.reset();
        for (int row = from; row < from + count; row++) {
            int picked = picker.applyAsInt(row);
            if (picked != Candidates.NONE) {
                results.appendRange(values.vectorOf(picked), Chunk.placeOf(picked), 1);
            } else if (fallbacks != null) {
                results.appendRange(fallbacks.vectorOf(row), Chunk.placeOf(row), 1);
            } else {
                results.appendNull();
            }
        }
        return results.build();
    }
}
