package io.skep.engine.execution.aggregate;

import io.skep.engine.execution.hash.KeyTable;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.ConstantVector;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.EntryMemo;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** The distinct values of one string key, NULL among them, each with a number. */
final class StringCodes {
    private final KeyTable table;

    /** Stays the same object while no value is added, so that readers can tell that they know it. */
    private FlatVector dictionary;

    StringCodes(DataType type, Reservation memory) {
        table = new KeyTable(List.of(type), memory);
        dictionary = (FlatVector) table.keys().column(0);
    }

    KeyTable table() {
        return table;
    }

    synchronized Vector decode(IntVector codes) {
        if (dictionary.size() != table.size()) {
            dictionary = (FlatVector) table.keys().column(0);
        }
        return new DictionaryVector(codes.size(), codes.values(), dictionary);
    }

    Encoder newEncoder() {
        return new Encoder();
    }

    /** One thread's scratch space. */
    final class Encoder {
        private final KeyTable.Finder finder = table.newFinder();
        private final EntryMemo known = new EntryMemo();
        private int[] codes = new int[0];

        /** Good until the next call. A value that is not added, and is not there, gets {@link KeyTable#ABSENT}. */
        IntVector encode(Vector strings, boolean adding) {
            int count = strings.size();
            if (codes.length < count) {
                codes = new int[Capacity.grown(codes.length, count)];
            }
            if (strings instanceof ConstantVector constant) {
                lookUp(constant.value(), adding, codes);
                Arrays.fill(codes, 0, count, codes[0]);
            } else if (strings instanceof DictionaryVector picked && known.serves(picked)) {
                known.map(picked, (entries, numbers) -> lookUp(entries, adding, numbers), codes);
            } else {
                lookUp(strings, adding, codes);
            }
            return new IntVector(count, null, codes);
        }

        private void lookUp(Vector strings, boolean adding, int[] numbers) {
            Batch batch = new Batch(strings.size(), List.of(strings));
            if (adding) {
                finder.findOrAdd(batch, numbers);
            } else {
                finder.find(batch, numbers);
            }
        }
    }
}
