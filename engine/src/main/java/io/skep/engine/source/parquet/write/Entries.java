package io.skep.engine.source.parquet.write;

import io.skep.engine.vector.ArrayVector;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.FlatVector;

/**
 * What the leaves below a node will store, as far as the nodes above have settled it. Nobody changes the arrays.
 *
 * @param rows for each entry, its row in the node's vector, or {@link #ENDED}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and on a path where lists would be slow.
record Entries(int[] rows, int[] repetitions, int[] definitions) {
    /** The entry stands for a NULL or an empty list further up. */
    static final int ENDED = -1;

    static Entries ofTopLevel(int[] rows) {
        int[] zeros = new int[rows.length];
        return new Entries(rows, zeros, zeros);
    }

    /** Passes an optional node. */
    Entries withoutNulls(FlatVector vector) {
        int[] kept = new int[rows.length];
        int[] levels = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            boolean present = rows[i] != ENDED && !vector.isNull(rows[i]);
            kept[i] = present ? rows[i] : ENDED;
            levels[i] = definitions[i] + (present ? 1 : 0);
        }
        return new Entries(kept, repetitions, levels);
    }

    /** Passes a repeated node, whose repetition level is {@code level}. */
    Entries elementsOf(ArrayVector lists, int level) {
        int[] offsets = lists.offsets();
        long total = 0;
        for (int row : rows) {
            total += row == ENDED ? 1 : Math.max(1, offsets[row + 1] - offsets[row]);
        }
        int size = Capacity.grown(0, total);
        Entries elements = new Entries(new int[size], new int[size], new int[size]);
        int next = 0;
        for (int i = 0; i < rows.length; i++) {
            int length = rows[i] == ENDED ? 0 : offsets[rows[i] + 1] - offsets[rows[i]];
            for (int element = 0; element < Math.max(1, length); element++) {
                elements.rows[next] = length == 0 ? ENDED : offsets[rows[i]] + element;
                elements.repetitions[next] = element == 0 ? repetitions[i] : level;
                elements.definitions[next++] = definitions[i] + Math.min(1, length);
            }
        }
        return elements;
    }
}
