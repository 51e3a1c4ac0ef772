package io.skep.engine.execution.sort;

import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Flattener;
import io.skep.engine.vector.Selector;
import java.util.Arrays;
import java.util.List;

/** The row that another must come before, to be among the first few. One thread uses it at a time. */
final class Threshold {
    private final SortLayout layout;
    private final List<Flattener> flatteners;
    private final Selector selector = new Selector();
    private final int[] contenders = new int[Batch.CAPACITY];
    private FlatVector[] last = new FlatVector[0];

    Threshold(SortLayout layout) {
        this.layout = layout;
        flatteners = layout.keyTypes().stream().map(Flattener::new).toList();
    }

    void raiseTo(Batch rows, int row) {
        last = SortLayout.vectorsOf(layout.keysOf(rows).slice(row, 1).copy(layout.keyTypes()));
    }

    /** Good until the next call. */
    Batch rowsBefore(Batch batch) {
        if (last.length == 0) {
            return batch;
        }
        FlatVector[] keys =
                Flattener.flattenAll(flatteners, layout.keysOf(batch)).toArray(FlatVector[]::new);
        int candidates = screen(keys[0]);
        int count = 0;
        for (int i = 0; i < candidates; i++) {
            int row = contenders[i];
            contenders[count] = row;
            count += layout.order().compare(0, keys.length, keys, row, last, 0) < 0 ? 1 : 0;
        }
        return selector.select(batch, contenders, count);
    }

    /** Lists the rows that their first word does not rule out, which soon are few. */
    private int screen(FlatVector key) {
        if (last[0].isNull(0) || !SortWords.canSpell(key)) {
            Arrays.setAll(contenders, row -> row);
            return key.size();
        }
        long flip = layout.order().isAscending(0) ? 0 : -1;
        long most = SortWords.wordOf(last[0], 0, 0) ^ flip;
        int count = 0;
        for (int row = 0; row < key.size(); row++) {
            if (key.isNull(row) || (SortWords.wordOf(key, row, 0) ^ flip) <= most) {
                contenders[count++] = row;
            }
        }
        return count;
    }
}
