package io.skep.engine.execution.window;

import java.util.BitSet;

/** One reader's view of rows that are cut into stretches. It is fast while the reader stays in a stretch. */
final class Segments {
    private final BitSet firstRows;
    private final int size;
    private int start;
    private int end;

    Segments(BitSet firstRows, int size) {
        this.firstRows = firstRows;
        this.size = size;
    }

    int startOf(int row) {
        moveTo(row);
        return start;
    }

    /** The row after the last of the stretch. */
    int endOf(int row) {
        moveTo(row);
        return end;
    }

    private void moveTo(int row) {
        if (row < start || row >= end) {
            start = row == end ? row : firstRows.previousSetBit(row);
            int next = firstRows.nextSetBit(row + 1);
            end = next < 0 ? size : next;
        }
    }
}
