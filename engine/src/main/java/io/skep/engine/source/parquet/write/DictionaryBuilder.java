package io.skep.engine.source.parquet.write;

import io.skep.engine.source.file.Words;
import io.skep.engine.type.Bytes;
import java.util.Arrays;

/** The different values of one chunk, as the PLAIN bytes of its dictionary page. */
final class DictionaryBuilder {
    private static final int MAX_BYTES = 1 << 20;
    private static final long MIXER = 0x9E37_79B9_7F4A_7C15L;

    private final StoredType type;
    private final ByteSink entries = new ByteSink();

    /** Open addressing. A slot holds an entry's number plus one, or 0. */
    private int[] slots = new int[64];

    /** The first eight bytes of each entry, which are all of most and include the length of a string. */
    private long[] heads = new long[32];

    private int[] starts = new int[32];
    private int count;

    DictionaryBuilder(StoredType type) {
        this.type = type;
    }

    ByteSink entries() {
        return entries;
    }

    int count() {
        return count;
    }

    long retainedBytes() {
        return entries.array().length + 4L * slots.length + 12L * heads.length;
    }

    /** Finds or adds each value of a page. Returns false, part way, if the dictionary grows too large. */
    boolean index(ByteSink plain, int[] indices) {
        byte[] values = plain.array();
        int position = 0;
        for (int i = 0; position < plain.size(); i++) {
            int size = type.sizeAt(values, position);
            long head = wordAt(values, position, size);
            int slot = slotOf(values, position, size);
            while (slots[slot] != 0 && !matches(slots[slot] - 1, head, values, position, size)) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] != 0) {
                indices[i] = slots[slot] - 1;
            } else if (size <= MAX_BYTES - entries.size()) {
                indices[i] = count;
                add(slot, head, values, position, size);
            } else {
                return false;
            }
            position += size;
        }
        return true;
    }

    private boolean matches(int entry, long head, byte[] values, int position, int size) {
        return heads[entry] == head
                && (size <= Long.BYTES || Bytes.equal(entries.array(), starts[entry], size, values, position, size));
    }

    private void add(int slot, long head, byte[] values, int position, int size) {
        heads[count] = head;
        starts[count] = entries.size();
        entries.add(values, position, size);
        slots[slot] = ++count;
        if (count == heads.length) {
            grow();
        }
    }

    private void grow() {
        heads = Arrays.copyOf(heads, 2 * count);
        starts = Arrays.copyOf(starts, 2 * count);
        slots = new int[4 * count];
        for (int entry = 0; entry < count; entry++) {
            int slot = slotOf(entries.array(), starts[entry], type.sizeAt(entries.array(), starts[entry]));
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = entry + 1;
        }
    }

    private int slotOf(byte[] values, int position, int size) {
        long hash = 0;
        for (int done = 0; done < size; done += Long.BYTES) {
            hash = (Long.rotateLeft(hash, 29) ^ wordAt(values, position + done, size - done)) * MIXER;
        }
        return (int) (hash >>> (Long.numberOfLeadingZeros(slots.length) + 1));
    }

    private static long wordAt(byte[] values, int position, int size) {
        return Words.longAt(values, position) & (-1L >>> (Long.SIZE - 8 * Math.min(size, Long.BYTES)));
    }
}
