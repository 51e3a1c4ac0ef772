package io.skep.engine.execution.aggregate;

import io.skep.engine.execution.hash.KeyTable;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Layout;
import io.skep.engine.type.SimpleType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the keys of groups, as a {@link KeyTable} does. Among several keys, a string that comes from a dictionary is
 * first replaced by its number in a table of its own. Such strings repeat, so the groups get smaller, and each entry of
 * the dictionary is hashed just once. The strings come out as a dictionary again.
 */
final class GroupKeys {
    private final List<DataType> types;
    private final Reservation memory;

    /** In the place of each key that is replaced. */
    private final @Nullable StringCodes[] codes;

    private KeyTable table;
    private boolean layoutIsFixed;

    GroupKeys(List<DataType> types, Reservation memory) {
        this.types = types;
        this.memory = memory;
        codes = new StringCodes[types.size()];
        table = new KeyTable(types, memory);
        layoutIsFixed = types.size() <= 1;
    }

    int size() {
        return table.size();
    }

    long keyBytes() {
        return table.keyBytes() + sumOverStrings(KeyTable::keyBytes);
    }

    /** As {@link KeyTable#bytesToAdd}. */
    long bytesToAdd(int count) {
        return table.bytesToAdd(count) + sumOverStrings(strings -> strings.bytesToAdd(count));
    }

    private long sumOverStrings(ToLongFunction<KeyTable> measure) {
        long sum = 0;
        for (StringCodes strings : codes) {
            sum += strings == null ? 0 : measure.applyAsLong(strings.table());
        }
        return sum;
    }

    /** All the keys, in the order of their numbers. */
    Batch keys() {
        List<Vector> columns = new ArrayList<>(table.keys().columns());
        for (int key = 0; key < codes.length; key++) {
            StringCodes strings = codes[key];
            if (strings != null) {
                columns.set(key, strings.decode((IntVector) columns.get(key)));
            }
        }
        return new Batch(size(), columns);
    }

    /** As {@link KeyTable#expectScattered}, for a table that will be small. */
    void expectScattered(long count) {
        layoutIsFixed = true;
        table.expectScattered(count);
    }

    /** As {@link KeyTable#dropIndex}. */
    void dropIndex() {
        table.dropIndex();
        for (StringCodes strings : codes) {
            if (strings != null) {
                strings.table().dropIndex();
            }
        }
    }

    private void chooseLayout(Batch first) {
        List<DataType> stored = new ArrayList<>(types);
        for (int key = 0; key < codes.length; key++) {
            if (types.get(key).layout() == Layout.BYTES && !(first.column(key) instanceof FlatVector)) {
                codes[key] = new StringCodes(types.get(key), memory);
                stored.set(key, SimpleType.INT);
            }
        }
        table = new KeyTable(stored, memory);
        layoutIsFixed = true;
    }

    Finder newFinder() {
        return new Finder();
    }

    /** As {@link KeyTable.Finder}. */
    final class Finder {
        private final StringCodes.@Nullable Encoder[] encoders = new StringCodes.Encoder[codes.length];
        private KeyTable.@Nullable Finder finder;

        void find(Batch keys, int[] ids) {
            finder().find(encoded(keys, /* adding= */ false), ids);
        }

        void findOrAdd(Batch keys, int[] ids) {
            if (!layoutIsFixed) {
                chooseLayout(keys);
            }
            finder().findOrAdd(encoded(keys, /* adding= */ true), ids);
        }

        private KeyTable.Finder finder() {
            if (finder == null) {
                finder = table.newFinder();
                for (int key = 0; key < codes.length; key++) {
                    StringCodes strings = codes[key];
                    encoders[key] = strings == null ? null : strings.newEncoder();
                }
            }
            return finder;
        }

        private Batch encoded(Batch keys, boolean adding) {
            List<Vector> columns = new ArrayList<>(keys.columns());
            for (int key = 0; key < encoders.length; key++) {
                StringCodes.Encoder encoder = encoders[key];
                if (encoder != null) {
                    columns.set(key, encoder.encode(columns.get(key), adding));
                }
            }
            return new Batch(keys.size(), columns);
        }
    }
}
