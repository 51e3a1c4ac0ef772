package io.skep.engine.execution.hash;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.execution.pipeline.RowBuffer;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Flattener;
import io.skep.engine.vector.Selector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each distinct key a number, counting from 0 in the order of arrival. NULL is a key like any other.
 *
 * <p>A slot holds a 32-bit hash and a number. A batch is first looked up by hash alone, and then checked against the
 * stored keys a column at a time, so no loop deals with more than one type. A key whose hash belongs to another key
 * tries again with the next hash of its own sequence.
 *
 * <p>One integer key needs none of that for as long as its values lie close together: see {@link IntegerKeys}.
 *
 * <p>While keys are added, one thread uses the table. After that, many may search it, each with a {@link Finder}.
 */
public final class KeyTable {
    public static final int ABSENT = -1;

    private static final int MOST_SLOTS = 1 << 30;
    private static final int MOST_SLOTS_IN_CACHE = 1 << 15;

    private final List<DataType> types;
    private final Reservation memory;
    private final RowBuffer keys;
    private final boolean hasOneInteger;
    private long[] slots = new long[0];

    /** Stands in for the slots while it is there. */
    private @Nullable IntegerKeys dense;

    public KeyTable(List<DataType> types, Reservation memory) {
        this.types = types;
        this.memory = memory;
        this.keys = new RowBuffer(types, memory);
        hasOneInteger = types.size() == 1 && IntegerReader.reads(types.getFirst());
        dense = hasOneInteger ? new IntegerKeys(keys, memory) : null;
    }

    public int size() {
        return keys.size();
    }

    public long keyBytes() {
        return keys.bytes();
    }

    /** All the keys, in the order of their numbers. */
    public Batch keys() {
        return keys.rows();
    }

    public Finder newFinder() {
        return new Finder();
    }

    /** Makes room for about {@code count} keys in all, which are not dense. */
    public void expectScattered(long count) {
        if (dense != null && size() == 0) {
            dropIndex();
        }
        ensureSlots(count);
    }

    /** Makes room for {@code count} keys in all, so that at most half the slots are taken. */
    private void ensureSlots(long count) {

        if (count * 2 <= slots.length) {
            return;
        }
        if (count * 2 > MOST_SLOTS) {
            throw new SkepException(
                    ErrorClass.UNABLE_TO_ACQUIRE_MEMORY,
                    "A join or GROUP BY has over 500 million distinct keys. Make it hold fewer.");
        }
        long[] old = slots;
        int length = (int) slotsFor(count);
        memory.grow((long) length * Long.BYTES);
        slots = new long[length];
        for (long entry : old) {
            if (entry != 0) {
                slots[slotOf(hashOf(entry))] = entry;
            }
        }
        memory.shrink((long) old.length * Long.BYTES);
    }

    /** The most that a table reserves on its way to {@code count} keys that take {@code keyBytes} together. */
    public static long bytesFor(long count, long keyBytes) {
        return slotsFor(count) * Long.BYTES * 3 / 2 + RowBuffer.bytesToHold(keyBytes);
    }

    /** What {@code count} more keys would reserve, if they are like those so far. */
    public long bytesToAdd(int count) {
        long keyBytes = RowBuffer.bytesToHold(keys.bytes() / Math.max(1, size()) * count);
        if (dense != null) {
            return keyBytes + DirectIndex.bytesFor(count);
        }
        long needed = slotsFor((long) size() + count);
        return keyBytes + (needed > slots.length ? needed * Long.BYTES : 0);
    }

    private static long slotsFor(long count) {
        return Long.highestOneBit(Math.max(1, count * 2 - 1)) * 2;
    }

    /** Frees the slots. The keys stay, but can no longer be searched or added to. */
    public void dropIndex() {
        memory.shrink((long) slots.length * Long.BYTES);
        slots = new long[0];
        if (dense != null) {
            dense.release();
            dense = null;
        }
    }

    /** The slot that holds a hash, or the empty one where it belongs. */
    private int slotOf(int hash) {
        long[] table = slots;
        int mask = table.length - 1;
        int slot = hash & mask;
        while (table[slot] != 0 && hashOf(table[slot]) != hash) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** An odd step visits every 32-bit hash before it repeats. */
    private static long nextHash(long hash) {
        return hash + ((hash >>> Integer.SIZE) | 1);
    }

    private static int hashOf(long entry) {
        return (int) (entry >>> Integer.SIZE);
    }

    /** {@link #ABSENT} for an empty slot. */
    private static int idOf(long entry) {
        return (int) entry - 1;
    }

    private static long entry(int hash, int id) {
        return ((long) hash << Integer.SIZE) | (id + 1);
    }

    /** One thread's scratch space. Its methods take at most a full batch. */
    public final class Finder {
        private final List<Flattener> flatteners =
                types.stream().map(Flattener::new).toList();
        private final KeyHasher hasher = new KeyHasher();
        private final Selector selector = new Selector();
        private final IntegerReader integers = new IntegerReader();
        private int[] pending = new int[0];
        private int[] added = new int[0];
        private boolean[] differs = new boolean[0];

        @SuppressWarnings("UnusedVariable") // Stored, so that the compiler keeps the reads.
        private long prefetched;

        /** Writes each row's number into {@code ids}, or {@link #ABSENT}. */
        public void find(Batch batch, int[] ids) {
            if (dense != null) {
                dense.find(batch.column(0), integers.read(batch.column(0)), ids);
            } else if (size() == 0) {
                Arrays.fill(ids, 0, batch.size(), ABSENT);
            } else {
                resolve(batch, ids, false);
            }
        }

        /** Writes each row's number into {@code ids}, adding the keys that are new. */
        public void findOrAdd(Batch batch, int[] ids) {
            long most = (long) size() + batch.size();
            boolean outgrowsSlots = dense == null && size() > 0 && most * 2 > slots.length;
            if (outgrowsSlots && hasOneInteger && IntegerKeys.areDense(keys.column(0))) {
                dropIndex();
                dense = new IntegerKeys(keys, memory);
            }
            if (dense != null) {
                ensureScratch(batch.size());
                if (dense.findOrAdd(batch.column(0), integers.read(batch.column(0)), ids, added)) {
                    return;
                }
                dropIndex();
                ensureSlots(most);
                hashStoredKeys();
            }
            ensureSlots(most);
            resolve(batch, ids, true);
        }

        /** The keys are distinct, so one whose hash is taken simply goes on to its next. */
        private void hashStoredKeys() {
            for (int from = 0; from < size(); from += Batch.CAPACITY) {
                Batch stored = keys().slice(from, Math.min(Batch.CAPACITY, size() - from));
                long[] hashes = hasher.hash(Flattener.flattenAll(flatteners, stored), stored.size());
                for (int row = 0; row < stored.size(); row++) {
                    long hash = hashes[row];
                    while (slots[slotOf((int) hash)] != 0) {
                        hash = nextHash(hash);
                    }
                    slots[slotOf((int) hash)] = entry((int) hash, from + row);
                }
            }
        }

        private void resolve(Batch batch, int[] ids, boolean adding) {
            List<FlatVector> columns = Flattener.flattenAll(flatteners, batch);
            int count = batch.size();
            long[] hashes = hasher.hash(columns, count);
            startWithAllRows(count);
            if (slots.length > MOST_SLOTS_IN_CACHE) {
                prefetch(hashes, count);
            }
            while (count > 0) {
                int toCheck = adding ? probeAndAdd(columns, hashes, count, ids) : probe(hashes, count, ids);
                count = keepMismatches(columns, hashes, toCheck, ids);
            }
        }

        /** With no branch to wait for, the processor has many of these reads under way at once. */
        private void prefetch(long[] hashes, int count) {
            long[] table = slots;
            int mask = table.length - 1;
            long sum = 0;
            for (int row = 0; row < count; row++) {
                sum += table[(int) hashes[row] & mask];
            }
            prefetched = sum;
        }

        private void ensureScratch(int count) {
            if (pending.length < count) {
                pending = new int[Capacity.grown(pending.length, count)];
                added = new int[pending.length];
                differs = new boolean[pending.length];
            }
        }

        private void startWithAllRows(int count) {
            ensureScratch(count);
            for (int row = 0; row < count; row++) {
                pending[row] = row;
            }
        }

        /** Leaves pending the rows that found a number, and returns their count. */
        private int probe(long[] hashes, int count, int[] ids) {
            int found = 0;
            for (int i = 0; i < count; i++) {
                int row = pending[i];
                ids[row] = idOf(slots[slotOf((int) hashes[row])]);
                pending[found] = row;
                found += ids[row] == ABSENT ? 0 : 1;
            }
            return found;
        }

        private int probeAndAdd(List<FlatVector> columns, long[] hashes, int count, int[] ids) {
            int firstNewId = size();
            int found = 0;
            int newKeys = 0;
            for (int i = 0; i < count; i++) {
                int row = pending[i];
                int hash = (int) hashes[row];
                int slot = slotOf(hash);
                if (slots[slot] == 0) {
                    slots[slot] = entry(hash, firstNewId + newKeys);
                    added[newKeys++] = row;
                } else {
                    pending[found++] = row;
                }
                ids[row] = idOf(slots[slot]);
            }
            if (newKeys > 0) {
                keys.append(selector.select(new Batch(newKeys, List.copyOf(columns)), added, newKeys));
            }
            return found;
        }

        /** Leaves pending the rows whose number belongs to another key, each with its next hash. */
        private int keepMismatches(List<FlatVector> columns, long[] hashes, int count, int[] ids) {
            boolean any = false;
            for (int i = 0; i < columns.size(); i++) {
                any |= KeyComparison.markDifferent(columns.get(i), keys.column(i), pending, count, ids, differs);
            }
            int mismatches = 0;
            for (int i = 0; any && i < count; i++) {
                int row = pending[i];
                if (differs[row]) {
                    differs[row] = false;
                    hashes[row] = nextHash(hashes[row]);
                    pending[mismatches++] = row;
                }
            }
            return mismatches;
        }
    }
}
