package io.skep.engine.execution.scan;

import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;

/** One condition on a scan's rows, with a record of how many it passes. One thread uses it at a time. */
final class ScanTest {
    /** An optional test that passes more than this costs more than it saves. */
    private static final double USELESS_PASS_RATE = 0.75;

    private final int[] columns;
    private final Role role;
    private final Selection selection;
    private final Selector selector = new Selector();
    private final int[] passing = new int[Batch.CAPACITY];
    private long rowsTested;
    private long rowsPassed;

    /** What the scan may do with a test. */
    enum Role {
        /** It may fail or be costly, so it runs after the others, in the order written. */
        FIXED,
        /** It may run at any point. */
        MOVABLE,
        /** It may run at any point, or not at all. */
        OPTIONAL
    }

    /** Writes the rows of a batch that pass into an array, and returns their count. */
    @FunctionalInterface
    interface Selection {
        int select(Batch batch, int[] rows);
    }

    /** {@code columns} are the places, among those that the scan reads, of the columns that the selection takes. */
    ScanTest(int[] columns, Role role, Selection selection) {
        this.columns = columns;
        this.role = role;
        this.selection = selection;
    }

    int[] columns() {
        return columns;
    }

    /** Returns how many rows pass. They are the first of {@link #passing()}. */
    int run(Batch batch) {
        int passed = selection.select(batch, passing);
        rowsTested += batch.size();
        rowsPassed += passed;
        return passed;
    }

    int[] passing() {
        return passing;
    }

    /** The rows that passed, of any columns. */
    Batch keepPassing(Batch batch, int passed) {
        return selector.select(batch, passing, passed);
    }

    /** Tests run in ascending order of this. One that no row has reached yet comes early, to be measured. */
    double rank() {
        return role == Role.FIXED ? Double.MAX_VALUE : passRate();
    }

    boolean isWorthRunning() {
        return role != Role.OPTIONAL || passRate() <= USELESS_PASS_RATE;
    }

    /** Forgets its record, since the data may have changed. */
    void reset() {
        rowsTested = 0;
        rowsPassed = 0;
    }

    private double passRate() {
        return rowsPassed / (rowsTested + 1.0);
    }
}
