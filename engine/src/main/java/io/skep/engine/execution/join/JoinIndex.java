package io.skep.engine.execution.join;

import io.skep.engine.execution.hash.IntegerReader;
import io.skep.engine.execution.hash.KeyBitmap;
import io.skep.engine.execution.hash.KeyFilter;
import io.skep.engine.execution.hash.KeyFilterBuilder;
import io.skep.engine.execution.hash.KeyTable;
import io.skep.engine.execution.physical.HashJoin;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a key to the build rows that have it. Each distinct key has a number, and the rows of one number form a
 * chain in their own order. One integer key in a narrow range is numbered by a bitmap, with no hashing; any other by
 * a {@link KeyTable}. Once it is built, any number of threads may search it.
 */
final class JoinIndex {
    static final int END = -1;

    private final BuildSummary whole;
    private final Batch keys;
    private final Reservation memory;
    private final @Nullable KeyFilter[] filters;

    /** The keys under which a NULL matches nothing, and that have any. */
    private final List<FlatVector> strictKeysWithNulls = new ArrayList<>();

    private final @Nullable KeyBitmap bitmap;
    private final KeyTable table;
    private final Search builder;
    private final int[] firstRows;
    private int @Nullable [] nextRows;
    private int rowsLeft;

    JoinIndex(BuildLayout layout, BuildSummary whole, Batch keys, Reservation memory) {
        HashJoin join = layout.join();
        this.whole = whole;
        this.keys = keys;
        this.memory = memory;
        filters = new KeyFilter[join.keys().size()];
        for (int i = 0; i < filters.length; i++) {
            if (!join.keys().get(i).nullSafe() && keys.column(i) instanceof FlatVector key && key.nulls() != null) {
                strictKeysWithNulls.add(key);
            }
        }
        bitmap = usesBitmap(layout, whole, keys.size()) ? (KeyBitmap) filterOf(0) : null;
        table = new KeyTable(layout.keyTypes(), memory);

        builder = new Search();
        rowsLeft = keys.size();
        int numbers = bitmap == null ? keys.size() : bitmap.size();
        memory.grow((long) numbers * Integer.BYTES);
        firstRows = new int[numbers];
        Arrays.fill(firstRows, END);
    }

    private static boolean usesBitmap(BuildLayout layout, BuildSummary whole, long rows) {
        return layout.keyPlaces().size() == 1
                && KeyBitmap.suits(rows, whole.ranges().getFirst());
    }

    /** The most that the index of some rows reserves, with the filters of its keys. */
    static long bytesFor(BuildLayout layout, BuildSummary whole, long rows, long keyBytes) {
        long chains = 2L * Integer.BYTES * rows;
        long filters = whole.ranges().stream()
                .filter(range -> !range.isEmpty())
                .mapToLong(range -> KeyFilterBuilder.bytesFor(rows, range))
                .sum();
        boolean hashes = !layout.keyPlaces().isEmpty() && !usesBitmap(layout, whole, rows);
        return chains + filters + (hashes ? KeyTable.bytesFor(rows, keyBytes) : 0);
    }

    /** Indexes a batch of rows, and returns whether more are left. It goes backwards, so that chains go forwards. */
    boolean addSomeRows() {
        int count = Math.min(Batch.CAPACITY, rowsLeft);
        rowsLeft -= count;
        int[] numbers = builder.number(keys.slice(rowsLeft, count));
        for (int i = count - 1; i >= 0; i--) {
            if (!hasStrictNull(rowsLeft + i)) {
                link(rowsLeft + i, numbers[i]);
            }
        }
        return rowsLeft > 0;
    }

    private boolean hasStrictNull(int row) {
        for (int i = 0; i < strictKeysWithNulls.size(); i++) {
            if (strictKeysWithNulls.get(i).isNull(row)) {
                return true;
            }
        }
        return false;
    }

    private void link(int row, int number) {
        if (firstRows[number] != END) {
            if (nextRows == null) {
                memory.grow((long) keys.size() * Integer.BYTES);
                nextRows = new int[keys.size()];
                Arrays.fill(nextRows, END);
            }
            nextRows[row] = firstRows[number];
        }
        firstRows[number] = row;
    }

    /** For each row the next with the same key, or {@link #END}. Null if no key has two rows. */
    int @Nullable [] nextRows() {
        return nextRows;
    }

    private boolean hasNullKey() {
        return !strictKeysWithNulls.isEmpty();
    }

    /** The values of one integer key. */
    synchronized KeyFilter filterOf(int key) {
        KeyFilter filter = filters[key];
        if (filter == null) {
            KeyFilterBuilder values =
                    new KeyFilterBuilder(keys.size(), whole.ranges().get(key), memory);
            Batch column = new Batch(keys.size(), List.of(keys.column(key)));
            for (int from = 0; from < keys.size(); from += Batch.CAPACITY) {
                values.add(column.slice(from, Math.min(Batch.CAPACITY, keys.size() - from))
                        .column(0));
            }
            filter = values.build();
            filters[key] = filter;
        }
        return filter;
    }

    Search newSearch() {
        return new Search();
    }

    /** One thread's scratch space. */
    final class Search {
        private final KeyTable.Finder finder = table.newFinder();
        private final IntegerReader integers = new IntegerReader();
        private final int[] numbers = new int[Batch.CAPACITY];

        /** The number of each build row's key; anything for a row with a strict NULL. */
        private int[] number(Batch batch) {
            if (bitmap == null) {
                finder.findOrAdd(batch, numbers);
                return numbers;
            }
            Vector key = batch.column(0);
            long[] values = integers.read(key);
            for (int row = 0; row < batch.size(); row++) {
                numbers[row] = hasNullKey() && key.isNull(row) ? 0 : bitmap.rank(values[row]);
            }
            return numbers;
        }

        /** Lists the rows of a batch that have a match, each with its first build row, and returns their count. */
        int find(Batch batch, int[] rows, int[] matches) {
            if (bitmap != null) {
                return findInBitmap(bitmap, batch.column(0), rows, matches);
            }
            finder.find(batch, numbers);
            int found = 0;
            for (int row = 0; row < batch.size(); row++) {
                if (numbers[row] != KeyTable.ABSENT && firstRows[numbers[row]] != END) {
                    rows[found] = row;
                    matches[found++] = firstRows[numbers[row]];
                }
            }
            return found;
        }

        private int findInBitmap(KeyBitmap dense, Vector key, int[] rows, int[] matches) {
            long[] values = integers.read(key);
            int found = withoutNulls(key, rows, dense.select(values, key.size(), rows));
            for (int i = 0; i < found; i++) {
                matches[i] = firstRows[dense.rank(values[rows[i]])];
            }
            return found;
        }

        private static int withoutNulls(Vector key, int[] rows, int count) {
            if (!key.mayHaveNulls()) {
                return count;
            }
            int kept = 0;
            for (int i = 0; i < count; i++) {
                rows[kept] = rows[i];
                kept += key.isNull(rows[i]) ? 0 : 1;
            }
            return kept;
        }
    }
}
