package io.skep.engine.execution.join;

import io.skep.engine.vector.Capacity;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What the probe rows have met in earlier passes, when the same rows go in the same order past one part of the build
 * side after another. A new history is for a single pass.
 */
final class ProbeHistory {
    private final BitSet matchedRows = new BitSet();
    private final BitSet unknownRows = new BitSet();
    private boolean firstPass = true;
    private boolean lastPass = true;
    private int position;

    void startPass(boolean first, boolean last) {
        firstPass = first;
        lastPass = last;
        position = 0;
    }

    boolean isLastPass() {
        return lastPass;
    }

    /** Fills in what is known of the next {@code count} rows. */
    void recall(boolean[] matched, boolean[] unknown, int count) {
        if (firstPass) {
            Arrays.fill(matched, 0, count, false);
            Arrays.fill(unknown, 0, count, false);
            return;
        }
        for (int row = 0; row < count; row++) {
            matched[row] = matchedRows.get(position + row);
            unknown[row] = unknownRows.get(position + row);
        }
    }

    /** Notes what is now known of those rows, and moves past them. */
    void record(boolean[] matched, boolean[] unknown, int count) {
        if (firstPass && lastPass) {
            return;
        }
        int end = Capacity.grown(0, (long) position + count);
        for (int row = 0; row < count; row++) {
            matchedRows.set(position + row, matched[row]);
            unknownRows.set(position + row, unknown[row]);
        }
        position = end;
    }
}
