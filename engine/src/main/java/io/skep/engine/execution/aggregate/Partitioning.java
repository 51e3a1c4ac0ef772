package io.skep.engine.execution.aggregate;

import io.skep.engine.execution.hash.KeyHasher;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Flattener;
import java.util.Arrays;
import java.util.List;

/**
 * One worker's groups, listed by the partition of their keys, which is the same in every worker.
 *
 * <p>It is worked out a batch of keys at each step.
 */
final class Partitioning implements Task {
    private final Groups groups;
    private final Batch keys;
    private final List<Flattener> flatteners;
    private final int bits;
    private final KeyHasher hasher = new KeyHasher();
    private final short[] partitionOf;
    private final int[] starts;
    private final int[] ordered;
    private int hashed;

    /** There are {@code 2^bits} partitions. */
    Partitioning(Groups groups, List<DataType> keyTypes, int bits) {
        this.groups = groups;
        this.keys = groups.table().keys();
        this.flatteners = keyTypes.stream().map(Flattener::new).toList();
        this.bits = bits;
        groups.memory().grow((long) keys.size() * (Short.BYTES + Integer.BYTES));
        partitionOf = new short[keys.size()];
        ordered = new int[keys.size()];
        starts = new int[(1 << bits) + 1];
    }

    @Override
    public boolean step() {
        if (bits > 0 && hashed < keys.size()) {
            hashNextBatch();
            return true;
        }
        for (short partition : partitionOf) {
            starts[partition + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        for (int group = 0; group < ordered.length; group++) {
            ordered[next[partitionOf[group]]++] = group;
        }
        return false;
    }

    private void hashNextBatch() {
        Batch batch = keys.slice(hashed, Math.min(Batch.CAPACITY, keys.size() - hashed));
        long[] hashes = hasher.hash(Flattener.flattenAll(flatteners, batch), batch.size());
        for (int row = 0; row < batch.size(); row++) {
            partitionOf[hashed++] = (short) (hashes[row] >>> (Long.SIZE - bits));
        }
    }

    Groups groups() {
        return groups;
    }

    Batch keys() {
        return keys;
    }

    int sizeOf(int partition) {
        return starts[partition + 1] - starts[partition];
    }

    /** Copies up to a batch of a partition's groups, after the first {@code skip}, and returns their count. */
    int copyGroups(int partition, int skip, int[] target) {
        int count = Math.min(Batch.CAPACITY, sizeOf(partition) - skip);
        System.arraycopy(ordered, starts[partition] + skip, target, 0, count);
        return count;
    }
}
