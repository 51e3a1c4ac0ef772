package io.skep.engine.execution.aggregate;

import io.skep.engine.vector.Batch;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Selector;
import io.skep.engine.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds groups without hashing, when all keys come from small dictionaries that last for many batches: a file's, or a
 * join's build side. It remembers the group of each combination of entries. One thread uses it at a time.
 */
final class DictionaryGroups {
    private static final int MOST_COMBINATIONS = 1 << 18;

    private final Groups groups;
    private final Selector selector = new Selector();
    private final int[] codes = new int[Batch.CAPACITY];
    private final int[] misses = new int[Batch.CAPACITY];
    private final int[] missedIds = new int[Batch.CAPACITY];
    private List<Key> layout = List.of();
    private long rowsSeen;

    /** For each combination its group plus one, or 0 if it is not known yet. */
    private int @Nullable [] known;

    /** A key's dictionary, and the first key with the same indices, which tell of both. */
    private record Key(FlatVector dictionary, int sameIndicesAs) {}

    DictionaryGroups(Groups groups) {
        this.groups = groups;
    }

    /** As {@link Groups#findOrAdd}. */
    void findOrAdd(Batch keys, int[] ids) {
        int[] cache = cacheFor(keys);
        if (cache == null) {
            groups.findOrAdd(keys, ids);
            return;
        }
        encode(keys);
        int missed = 0;
        for (int row = 0; row < keys.size(); row++) {
            ids[row] = cache[codes[row]] - 1;
            if (ids[row] < 0) {
                misses[missed++] = row;
            }
        }
        if (missed > 0) {
            groups.findOrAdd(selector.select(keys, misses, missed), missedIds);
            for (int i = 0; i < missed; i++) {
                ids[misses[i]] = missedIds[i];
                cache[codes[misses[i]]] = missedIds[i] + 1;
            }
        }
    }

    /** A cache is made only for dictionaries that have outlived a batch, and served enough rows to repay it. */
    private int @Nullable [] cacheFor(Batch keys) {
        List<Key> current = layoutOf(keys);
        if (current.isEmpty() || !current.equals(layout)) {
            layout = current;
            rowsSeen = 0;
            known = null;
            return null;
        }
        rowsSeen += keys.size();
        if (known == null) {
            long combinations = combinations();
            if (combinations <= MOST_COMBINATIONS && combinations <= rowsSeen * 16) {
                known = new int[(int) combinations];
            }
        }
        return known;
    }

    /** Empty unless every key is a dictionary. */
    private static List<Key> layoutOf(Batch keys) {
        List<Key> layout = new ArrayList<>();
        List<int[]> indices = new ArrayList<>();
        for (Vector column : keys.columns()) {
            if (!(column instanceof DictionaryVector picked)) {
                return List.of();
            }
            indices.add(picked.indices());
            layout.add(new Key(picked.dictionary(), indices.indexOf(picked.indices())));
        }
        return layout;
    }

    private long combinations() {
        long product = 1;
        for (int i = 0; i < layout.size() && product <= MOST_COMBINATIONS; i++) {
            product *= layout.get(i).sameIndicesAs() == i
                    ? layout.get(i).dictionary().size()
                    : 1;
        }
        return product;
    }

    private void encode(Batch keys) {
        int count = keys.size();
        System.arraycopy(((DictionaryVector) keys.column(0)).indices(), 0, codes, 0, count);
        for (int i = 1; i < layout.size(); i++) {
            if (layout.get(i).sameIndicesAs() == i) {
                int entries = layout.get(i).dictionary().size();
                int[] indices = ((DictionaryVector) keys.column(i)).indices();
                for (int row = 0; row < count; row++) {
                    codes[row] = codes[row] * entries + indices[row];
                }
            }
        }
    }
}
