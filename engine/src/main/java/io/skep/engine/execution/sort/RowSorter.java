package io.skep.engine.execution.sort;

import io.skep.engine.vector.FlatVector;
import java.util.Arrays;

/**
 * A stable sort of rows in memory. It orders a range by one of the {@link SortWords} of one key, and then each stretch
 * of ties by the next, so its loops deal with nothing but longs.
 */
final class RowSorter {
    /** What a sort allocates for each row. */
    static final int BYTES_PER_ROW = 2 * Long.BYTES + 2 * Integer.BYTES;

    private static final int MOST_ROWS_TO_INSERT = 8;
    private static final int FEWEST_ROWS_FOR_RADIX = 256;
    private static final int DIGIT_BITS = 11;

    /** Strings that agree for longer are compared whole, which bounds the recursion. */
    private static final int MOST_WORDS = 32;

    private final RowOrder order;
    private final FlatVector[] keys;
    private final int[] rows;
    private final int[] spareRows;
    private final long[] entries;
    private final long[] spareEntries;
    private final int[] counts;
    private final int rowBits;

    private RowSorter(RowOrder order, FlatVector[] keys, int count) {
        this.order = order;
        this.keys = keys;
        rows = new int[count];
        Arrays.setAll(rows, row -> row);
        spareRows = new int[count];
        entries = new long[count];
        spareEntries = new long[count < FEWEST_ROWS_FOR_RADIX ? 0 : count];
        counts = new int[count < FEWEST_ROWS_FOR_RADIX ? 0 : 1 << DIGIT_BITS];
        rowBits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    }

    /** The first {@code count} rows, in order. */
    static int[] sort(RowOrder order, FlatVector[] keys, int count) {
        RowSorter sorter = new RowSorter(order, keys, count);
        sorter.sortByKey(0, count, 0);
        return sorter.rows;
    }

    /** The rows of the range tie in the earlier keys, and stand in their first order. */
    private void sortByKey(int from, int to, int key) {
        if (to - from <= 1 || key == keys.length) {
            return;
        }
        if (to - from <= MOST_ROWS_TO_INSERT || !SortWords.canSpell(keys[key])) {
            sortByComparing(from, to, key);
        } else if (keys[key].nulls() == null) {
            sortByWord(from, to, key, 0);
        } else if (order.putsNullsFirst(key)) {
            int middle = moveToFront(from, to, keys[key], /* nulls= */ true);
            sortByKey(from, middle, key + 1);
            sortByWord(middle, to, key, 0);
        } else {
            int middle = moveToFront(from, to, keys[key], /* nulls= */ false);
            sortByWord(from, middle, key, 0);
            sortByKey(middle, to, key + 1);
        }
    }

    /** Puts either the NULLs or the others first, and returns where they end. */
    private int moveToFront(int from, int to, FlatVector values, boolean nulls) {
        int front = from;
        int back = 0;
        for (int at = from; at < to; at++) {
            if (values.isNull(rows[at]) == nulls) {
                rows[front++] = rows[at];
            } else {
                spareRows[back++] = rows[at];
            }
        }
        System.arraycopy(spareRows, 0, rows, front, back);
        return front;
    }

    private void sortByWord(int from, int to, int key, int word) {
        if (to - from <= MOST_ROWS_TO_INSERT || word == MOST_WORDS) {
            sortByComparing(from, to, key);
            return;
        }
        int bits = readWords(from, to, key, word);
        int usedBits = Math.min(bits, to - from < FEWEST_ROWS_FOR_RADIX ? Long.SIZE - 1 - rowBits : 2 * DIGIT_BITS);
        sortByTopBits(from, to, bits - usedBits, usedBits);
        for (int start = from, end; start < to; start = end) {
            end = endOfTies(start, to);
            if (end - start == 1) {
                continue;
            }
            if (usedBits < bits) {
                // These words lie closer together, so their next bits are now the top ones.
                sortByWord(start, end, key, word);
            } else if (SortWords.continues(keys[key], rows[start], word)) {
                sortByWord(start, end, key, word + 1);
            } else {
                sortByKey(start, end, key + 1);
            }
        }
    }

    /** Makes each entry its word's distance from the first in order, and returns how many bits the greatest has. */
    private int readWords(int from, int to, int key, int word) {
        FlatVector values = keys[key];
        long flip = order.isAscending(key) ? 0 : -1;
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int at = from; at < to; at++) {
            long entry = SortWords.wordOf(values, rows[at], word) ^ flip;
            entries[at] = entry;
            min = Math.min(min, entry);
            max = Math.max(max, entry);
        }
        for (int at = from; at < to; at++) {
            entries[at] -= min;
        }
        return Long.SIZE - Long.numberOfLeadingZeros(max - min);
    }

    /** Each entry becomes its top bits and then its row, so that one array is sorted and ties keep their order. */
    private void sortByTopBits(int from, int to, int droppedBits, int usedBits) {
        boolean inOrder = true;
        long previous = 0;
        for (int at = from; at < to; at++) {
            entries[at] = entries[at] >>> droppedBits << rowBits | rows[at];
            inOrder &= entries[at] >= previous;
            previous = entries[at];
        }
        if (inOrder) {
            return;
        }
        if (to - from < FEWEST_ROWS_FOR_RADIX) {
            Arrays.sort(entries, from, to);
        } else if (usedBits <= DIGIT_BITS) {
            deal(entries, spareEntries, from, to, rowBits, usedBits);
            System.arraycopy(spareEntries, from, entries, from, to - from);
        } else {
            int lowBits = usedBits / 2;
            deal(entries, spareEntries, from, to, rowBits, lowBits);
            deal(spareEntries, entries, from, to, rowBits + lowBits, usedBits - lowBits);
        }
        long rowMask = (1L << rowBits) - 1;
        for (int at = from; at < to; at++) {
            rows[at] = (int) (entries[at] & rowMask);
        }
    }

    /** A counting sort by one digit. */
    private void deal(long[] source, long[] target, int from, int to, int shift, int bits) {
        int mask = (1 << bits) - 1;
        Arrays.fill(counts, 0, mask + 1, 0);
        for (int at = from; at < to; at++) {
            counts[(int) (source[at] >>> shift) & mask]++;
        }
        int next = from;
        for (int digit = 0; digit <= mask; digit++) {
            int count = counts[digit];
            counts[digit] = next;
            next += count;
        }
        for (int at = from; at < to; at++) {
            target[counts[(int) (source[at] >>> shift) & mask]++] = source[at];
        }
    }

    private int endOfTies(int start, int to) {
        long top = entries[start] >>> rowBits;
        int end = start + 1;
        while (end < to && entries[end] >>> rowBits == top) {
            end++;
        }
        return end;
    }

    /** A merge sort. */
    private void sortByComparing(int from, int to, int key) {
        if (to - from <= MOST_ROWS_TO_INSERT) {
            sortByInserting(from, to, key);
            return;
        }
        int middle = (from + to) >>> 1;
        sortByComparing(from, middle, key);
        sortByComparing(middle, to, key);
        System.arraycopy(rows, from, spareRows, from, middle - from);
        int left = from;
        int right = middle;
        for (int at = from; left < middle; at++) {
            boolean takesLeft = right == to || compare(spareRows[left], rows[right], key) <= 0;
            rows[at] = takesLeft ? spareRows[left++] : rows[right++];
        }
    }

    private void sortByInserting(int from, int to, int key) {
        for (int next = from + 1; next < to; next++) {
            int row = rows[next];
            int at = next;
            for (; at > from && compare(rows[at - 1], row, key) > 0; at--) {
                rows[at] = rows[at - 1];
            }
            rows[at] = row;
        }
    }

    private int compare(int left, int right, int firstKey) {
        return order.compare(firstKey, keys.length, keys, left, keys, right);
    }
}
