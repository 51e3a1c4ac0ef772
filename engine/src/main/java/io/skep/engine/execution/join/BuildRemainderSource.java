package io.skep.engine.execution.join;

import io.skep.engine.execution.physical.HashJoin;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.vector.Batch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a join owes for its build rows. It runs after every probe. */
final class BuildRemainderSource implements MorselSource {
    private static final int ROWS_PER_MORSEL = 16 * Batch.CAPACITY;
    private static final boolean[] NONE_UNKNOWN = new boolean[Batch.CAPACITY];

    private final HashJoin join;
    private final JoinTable table;

    BuildRemainderSource(HashJoin join, JoinTable table) {
        this.join = join;
        this.table = table;
    }

    @Override
    public int start() {
        return Math.ceilDiv(table.matched().length, ROWS_PER_MORSEL);
    }

    @Override
    public Reader newReader() {
        Batch rows = table.rows();
        boolean[] matched = table.matched();
        Remainders remainders = new Remainders(join, join.buildSide());
        return new Reader() {
            private int next;
            private int end;

            @Override
            public void open(int morsel) {
                next = morsel * ROWS_PER_MORSEL;
                end = next + Math.min(rows.size() - next, ROWS_PER_MORSEL);
            }

            @Override
            public @Nullable Batch next() {
                if (next == end) {
                    return null;
                }
                int from = next;
                next += Math.min(Batch.CAPACITY, end - from);
                return remainders.of(
                        rows.slice(from, next - from), Arrays.copyOfRange(matched, from, next), NONE_UNKNOWN);
            }
        };
    }
}
