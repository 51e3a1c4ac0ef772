package io.skep.engine.execution.window;

import io.skep.engine.execution.sort.RowOrder;
import io.skep.engine.plan.Frame;
import io.skep.engine.plan.SortKey;
import io.skep.engine.vector.FlatVector;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Finds each row's frame in a chunk. A frame is empty if its end is not after its start. */
final class Frames {
    private final Chunk chunk;
    private final Frame frame;
    private final IntUnaryOperator starts;
    private final IntUnaryOperator ends;

    Frames(Chunk chunk, Frame frame, List<SortKey> order) {
        this.chunk = chunk;
        this.frame = frame;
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
        return frame.start() instanceof Frame.Rows ? row : chunk.peers().startOf(row);
    }

    private IntUnaryOperator finder(Frame.Bound bound, boolean isEnd, List<SortKey> order) {
        return switch (bound) {
            case Frame.Edge edge -> {
                Chunk.Segments segments = edge == Frame.Edge.PARTITION ? chunk.partitions() : chunk.peers();
                yield isEnd ? segments::endOf : segments::startOf;
            }
            case Frame.Rows(long offset) -> {
                long step = Math.clamp(offset, -chunk.size(), chunk.size()) + (isEnd ? 1L : 0L);
                yield row -> Math.clamp(
                        row + step,
                        chunk.partitions().startOf(row),
                        chunk.partitions().endOf(row));
            }
            case Frame.Range range -> {
                FlatVector[] keys = {chunk.valuesOf(range.key())};
                FlatVector[] limits = {chunk.valuesOf(range.limit())};
                RowOrder direction = new RowOrder(order);
                yield row ->
                        search(row, candidate -> direction.compare(keys, candidate, limits, row) < (isEnd ? 1 : 0));
            }
        };
    }

    /** The first row of a row's partition that does not come too early. */
    private int search(int row, IntPredicate comesTooEarly) {
        int low = chunk.partitions().startOf(row);
        int high = chunk.partitions().endOf(row);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (comesTooEarly.test(middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
