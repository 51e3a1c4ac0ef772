package io.skep.engine.function.aggregate;

import io.skep.engine.function.AggregateState;
import io.skep.engine.function.collection.Elements;
import io.skep.engine.type.Values;
import java.io.Serial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Distinct values, with how often each came. */
public final class Frequencies implements AggregateState {
    @Serial
    private static final long serialVersionUID = 1;

    private final LinkedHashMap<@Nullable Object, long[]> counts = new LinkedHashMap<>();
    private long bytes = 96;

    @Override
    public long retainedBytes() {
        return bytes;
    }

    void add(@Nullable Object value, long times) {
        Object key = Elements.key(value);
        long[] count = counts.get(key);
        if (count == null) {
            counts.put(Values.copy(key), new long[] {times});
            bytes += 80 + Values.retainedBytes(value);
        } else {
            count[0] += times;
        }
    }

    /** Of several, the first in an order. */
    @Nullable
    Object mostFrequent(Comparator<@Nullable Object> order) {
        Object best = null;
        long most = 0;
        for (Map.Entry<@Nullable Object, long[]> entry : counts.entrySet()) {
            long count = entry.getValue()[0];
            if (count > most || (count == most && order.compare(entry.getKey(), best) < 0)) {
                best = entry.getKey();
                most = count;
            }
        }
        return best;
    }

    void addAll(Frequencies other) {
        other.counts.forEach((value, count) -> add(value, count[0]));
    }

    List<@Nullable Object> values() {
        return new ArrayList<>(counts.keySet());
    }

    int size() {
        return counts.size();
    }
}
