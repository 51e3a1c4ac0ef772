package io.skep.engine.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a number for each entry of a dictionary that lasts for many batches. An entry's number is worked out when a
 * row first has it. One thread uses it at a time.
 */
public final class EntryMemo {
    private static final int UNKNOWN = Integer.MIN_VALUE;
    private static final int MOST_ENTRIES = 1 << 18;

    private @Nullable FlatVector dictionary;

    /** Whether the dictionary before this one served just one batch. */
    private boolean lastWasBrief;

    private int batchesSeen;
    private int[] numbers = new int[0];
    private boolean isBlank;
    private int[] missed = new int[0];
    private int[] missedNumbers = new int[0];

    /** Works out the number of each of some entries. */
    @FunctionalInterface
    public interface Numbering {
        void number(DictionaryVector entries, int[] numbers);
    }

    /** Call it once for each batch. It is false for dictionaries that serve one batch each, as those of a filter do. */
    public boolean serves(DictionaryVector picked) {
        if (!picked.dictionary().equals(dictionary)) {
            dictionary = picked.dictionary();
            lastWasBrief = batchesSeen == 1;
            batchesSeen = 0;
            isBlank = true;
        }
        batchesSeen = Math.min(2, batchesSeen + 1);
        return picked.dictionary().size() <= MOST_ENTRIES && (batchesSeen > 1 || !lastWasBrief);
    }

    /** Whether the next {@link #map} starts with no number known. */
    public boolean isBlank() {
        return isBlank;
    }

    public void forget() {
        isBlank = true;
    }

    /** Writes each row's number into {@code out}. */
    public void map(DictionaryVector picked, Numbering numbering, int[] out) {
        int count = picked.size();
        prepare(picked.dictionary().size(), count);
        int[] indices = picked.indices();
        int misses = 0;
        for (int row = 0; row < count; row++) {
            out[row] = numbers[indices[row]];
            if (out[row] == UNKNOWN) {
                numbers[indices[row]] = 0;
                missed[misses++] = indices[row];
            }
        }
        if (misses == 0) {
            return;
        }
        numbering.number(new DictionaryVector(misses, missed, picked.dictionary()), missedNumbers);
        for (int i = 0; i < misses; i++) {
            numbers[missed[i]] = missedNumbers[i];
        }
        for (int row = 0; row < count; row++) {
            out[row] = numbers[indices[row]];
        }
    }

    private void prepare(int entries, int rows) {
        if (isBlank) {
            if (numbers.length < entries) {
                numbers = new int[Capacity.grown(numbers.length, entries)];
            }
            Arrays.fill(numbers, 0, entries, UNKNOWN);
            isBlank = false;
        }
        if (missed.length < rows) {
            missed = new int[Capacity.grown(missed.length, rows)];
            missedNumbers = new int[missed.length];
        }
    }
}
