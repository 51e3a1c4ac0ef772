package io.skep.engine.execution.window;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.codegen.GroupStates;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import java.util.Arrays;

/**
 * The aggregate states that an {@link AggregateColumn} works on: a few pages of them, however long its chunk is. Merges
 * are queued and run together, in order.
 */
final class FrameStates {
    private final Chunk chunk;
    private final Aggregation aggregation;
    private final GroupStates states;
    private final int[] targets = new int[Batch.CAPACITY];
    private final int[] sources = new int[Batch.CAPACITY];
    private final int[] groups = new int[Batch.CAPACITY];
    private int waiting;
    private int allocated;

    FrameStates(Chunk chunk, Aggregation aggregation) {
        this.chunk = chunk;
        this.aggregation = aggregation;
        states = aggregation.newStates(chunk.memory());
    }

    /** Makes {@code count} more states, and returns the first. */
    int allocate(int count) {
        allocated += count;
        states.growTo(allocated);
        return allocated - count;
    }

    void clear(int first, int count) {
        runMerges();
        states.clear(first, first + count);
    }

    void merge(int target, int source) {
        if (waiting == targets.length) {
            runMerges();
        }
        targets[waiting] = target;
        sources[waiting++] = source;
    }

    /** Adds the first rows of a page to one state. */
    void add(int page, int rows, int state) {
        runMerges();
        Arrays.fill(groups, 0, rows, state);
        aggregation.add(chunk.page(page).slice(0, rows), groups, states);
    }

    /** Good until the next call. */
    FlatVector results(int first, int count) {
        runMerges();
        for (int i = 0; i < count; i++) {
            groups[i] = first + i;
        }
        return (FlatVector) aggregation.results(states, groups, count).getFirst();
    }

    private void runMerges() {
        if (waiting > 0) {
            aggregation.merge(waiting, states, targets, states, sources);
            waiting = 0;
        }
    }

    /** A state for each row of one page at a time, which starts with just that row in it. */
    final class Page {
        private static final int NONE = -1;

        private int first = NONE;
        private int number = NONE;

        boolean has(int row) {
            return row / Chunk.PAGE_ROWS == number;
        }

        /** Turns to the row's page if need be, which loses the states of the one before. */
        int stateOf(int row) {
            if (!has(row)) {
                load(row / Chunk.PAGE_ROWS);
            }
            return first + Chunk.placeOf(row);
        }

        /** Has every state start afresh. */
        void forget() {
            number = NONE;
        }

        private void load(int page) {
            Batch rows = chunk.page(page);
            if (first == NONE) {
                first = allocate(Math.min(Chunk.PAGE_ROWS, chunk.size()));
            } else {
                clear(first, rows.size());
            }
            for (int row = 0; row < rows.size(); row++) {
                groups[row] = first + row;
            }
            aggregation.add(rows, groups, states);
            number = page;
        }
    }
}
