package io.skep.engine.execution.sort;

import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Flat rows with their sort keys and prefixes at hand. Immutable. */
final class Run {
    private static final int INSERTION_SORT_LENGTH = 16;

    private final RowOrder order;
    private final Batch rows;
    private final FlatVector[] keys;
    private final long[] prefixes;

    /** {@code keyPlaces} says which columns are the keys. Only those need be flat. */
    Run(RowOrder order, Batch rows, int[] keyPlaces) {
        this.order = order;
        this.rows = rows;
        keys = Arrays.stream(keyPlaces)
                .mapToObj(place -> (FlatVector) rows.column(place))
                .toArray(FlatVector[]::new);
        prefixes = order.prefixes(keys, rows.size());
    }

    Batch rows() {
        return rows;
    }

    int size() {
        return rows.size();
    }

    int compare(int row, Run other, int otherRow) {
        int byPrefix = Long.compare(prefixes[row], other.prefixes[otherRow]);
        return byPrefix != 0 ? byPrefix : order.compare(keys, row, other.keys, otherRow);
    }

    int compareFirstKeys(int count, int row, Run other, int otherRow) {
        return order.compareFirstKeys(count, keys, row, other.keys, otherRow);
    }

    /** The rows in order. Rows that tie stay as they were. */
    int[] sortedRows() {
        int[] sorted = IntStream.range(0, size()).toArray();
        sort(sorted.clone(), sorted, 0, sorted.length);
        return sorted;
    }

    /** A merge sort into {@code target}. Both arrays start with the same rows in the range. */
    private void sort(int[] scratch, int[] target, int from, int to) {
        if (to - from <= INSERTION_SORT_LENGTH) {
            insertionSort(target, from, to);
            return;
        }
        int middle = (from + to) >>> 1;
        sort(/* scratch= */ target, /* target= */ scratch, from, middle);
        sort(/* scratch= */ target, /* target= */ scratch, middle, to);
        int left = from;
        int right = middle;
        for (int at = from; at < to; at++) {
            boolean takesLeft = right == to || (left < middle && compare(scratch[left], this, scratch[right]) <= 0);
            target[at] = takesLeft ? scratch[left++] : scratch[right++];
        }
    }

    private void insertionSort(int[] sorted, int from, int to) {
        for (int next = from + 1; next < to; next++) {
            int row = sorted[next];
            int at = next;
            for (; at > from && compare(sorted[at - 1], this, row) > 0; at--) {
                sorted[at] = sorted[at - 1];
            }
            sorted[at] = row;
        }
    }
}
