package io.skep.engine.execution.window;

import io.skep.engine.execution.sort.RowOrder;
import io.skep.engine.plan.Frame;
import io.skep.engine.plan.SortKey;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Finds each row's frame in a chunk, fastest in row order. A frame is empty if its end is not after its start. */
final class Frames {
    private final Chunk chunk;
    private final Frame frame;
    private final Segments partitions;
    private final Segments possibleStarts;
    private final IntUnaryOperator starts;
    private final IntUnaryOperator ends;

    Frames(Chunk chunk, Frame frame, List<SortKey> order) {
        this.chunk = chunk;
        this.frame = frame;
        this.partitions = chunk.partitions();
        this.possibleStarts = chunk.peers();
        this.starts = finder(frame.start(), false, order);
        this.ends = finder(frame.end(), true, order);
    }

    int startOf(int row) {
        return starts.applyAsInt(row);
    }

    /** The row after the frame's last. */
    int endOf(int row) {
        return ends.applyAsInt(row);
    }

    /** The last row, up to this one, at which some frame could start. Only ROWS can start among rows that tie. */
    int lastStartUpTo(int row) {
        return frame.start() instanceof Frame.Rows ? row : possibleStarts.startOf(row);
    }

    private IntUnaryOperator finder(Frame.Bound bound, boolean isEnd, List<SortKey> order) {
        return switch (bound) {
            case Frame.Edge edge -> {
                Segments segments = edge == Frame.Edge.PARTITION ? partitions : chunk.peers();
                yield isEnd ? segments::endOf : segments::startOf;
            }
            case Frame.Rows(long offset) -> {
                long step = Math.clamp(offset, -chunk.size(), chunk.size()) + (isEnd ? 1L : 0L);
                yield row -> Math.clamp(row + step, partitions.startOf(row), partitions.endOf(row));
            }
            case Frame.Range range -> new RangeBound(range, isEnd, new RowOrder(order))::find;
        };
    }

    /** Walks from where the last row's bound was, so all the rows together cost one pass. */
    private final class RangeBound {
        private final Chunk.Cells keys;
        private final Chunk.Cells limits;
        private final boolean isEnd;
        private final RowOrder order;
        private int bound;

        RangeBound(Frame.Range range, boolean isEnd, RowOrder order) {
            this.keys = chunk.valuesOf(range.key());
            this.limits = chunk.valuesOf(range.limit());
            this.isEnd = isEnd;
            this.order = order;
        }

        /** The first row of a row's partition that does not come too early. */
        int find(int row) {
            int first = partitions.startOf(row);
            int end = partitions.endOf(row);
            bound = Math.clamp(bound, first, end);
            while (bound > first && !comesTooEarly(bound - 1, row)) {
                bound--;
            }
            while (bound < end && comesTooEarly(bound, row)) {
                bound++;
            }
            return bound;
        }

        private boolean comesTooEarly(int candidate, int row) {
            int comparison = order.compare(
                    0, keys.vectorOf(candidate), Chunk.placeOf(candidate), limits.vectorOf(row), Chunk.placeOf(row));
            return isEnd ? comparison <= 0 : comparison < 0;
        }
    }
}
