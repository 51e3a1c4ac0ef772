package io.skep.engine.execution.join;

import io.skep.engine.execution.hash.IntegerReader;
import io.skep.engine.execution.hash.KeyRange;
import io.skep.engine.execution.pipeline.BatchStore;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.Sink;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps a join's build rows, and notes what holds for all of them. Thread-safe. */
final class BuildSink implements Sink {
    private final BuildLayout layout;
    private final BatchStore store;
    private final KeyRange[] ranges;
    private long rows;
    private boolean hasNullKey;

    BuildSink(BuildLayout layout, QueryContext context) {
        this.layout = layout;
        store = new BatchStore(layout.types(), "a join", context);
        ranges = new KeyRange[layout.keyPlaces().size()];
        Arrays.fill(ranges, KeyRange.EMPTY);
    }

    @Override
    public Writer writer(int worker) {
        Writer kept = store.writer(worker);
        IntegerReader integers = new IntegerReader();
        return batch -> {
            kept.accept(batch);
            Batch keys = layout.keysOf(batch);
            for (int key = 0; key < ranges.length; key++) {
                if (layout.isFilterable(key)) {
                    int count = integers.readWithoutNulls(keys.column(key));
                    widen(key, KeyRange.of(integers.values(), count));
                }
            }
            count(batch.size(), layout.join().nullAware() && hasNull(keys.column(0)));
        };
    }

    private static boolean hasNull(Vector key) {
        return key.mayHaveNulls() && IntStream.range(0, key.size()).anyMatch(key::isNull);
    }

    private synchronized void widen(int key, KeyRange range) {
        ranges[key] = ranges[key].union(range);
    }

    private synchronized void count(int added, boolean nullKey) {
        rows += added;
        hasNullKey |= nullKey;
    }

    BatchStore store() {
        return store;
    }

    synchronized BuildSummary summary() {
        return new BuildSummary(rows, hasNullKey, List.of(ranges));
    }
}
