package io.skep.engine.execution.sort;

import io.skep.engine.execution.physical.RankCutoff;
import io.skep.engine.plan.WindowFunction;
import io.skep.engine.vector.FlatVector;

/** Which rows of a run can still be wanted, whatever rows the other runs have. */
sealed interface Pruning {
    /** Moves those of the {@code sorted} rows to the front, in order, and returns their count. */
    int prune(RowOrder order, FlatVector[] keys, int[] sorted);

    /** Only the first {@code count} rows are wanted. */
    record First(long count) implements Pruning {
        @Override
        public int prune(RowOrder order, FlatVector[] keys, int[] sorted) {
            return (int) Math.min(count, sorted.length);
        }
    }

    /** Only the first rows are wanted of each partition, whose rows agree in the first {@code partitionKeys} keys. */
    record FirstOfEach(int partitionKeys, RankCutoff cutoff) implements Pruning {
        @Override
        public int prune(RowOrder order, FlatVector[] keys, int[] sorted) {
            int kept = 0;
            int partitionStart = 0;
            int rank = 0;
            for (int at = 0, previous = 0; at < sorted.length; at++) {
                int row = sorted[at];
                if (at == 0 || order.compare(0, partitionKeys, keys, previous, keys, row) != 0) {
                    partitionStart = at;
                    rank = 1;
                } else if (cutoff.ranking() == WindowFunction.Ranking.ROW_NUMBER) {
                    rank++;
                } else if (rank <= cutoff.last()
                        && order.compare(partitionKeys, keys.length, keys, previous, keys, row) != 0) {
                    rank = cutoff.ranking() == WindowFunction.Ranking.RANK ? at - partitionStart + 1 : rank + 1;
                }
                if (rank <= cutoff.last()) {
                    sorted[kept++] = row;
                }
                previous = row;
            }
            return kept;
        }
    }
}
