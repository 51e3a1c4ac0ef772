package io.skep.engine.execution.window;

import io.skep.engine.plan.WindowFunction;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.Vector;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The functions that follow from a row's place alone. */
final class RankingColumn implements WindowColumn {
    private final Segments partitions;
    private final Segments peers;
    private final WindowColumn results;
    private int groupsSoFar;

    RankingColumn(Chunk chunk, WindowFunction.Ranking ranking) {
        partitions = chunk.partitions();
        peers = chunk.peers();
        results = switch (ranking) {
            case ROW_NUMBER -> integers(row -> row - partitions.startOf(row) + 1);
            case RANK -> integers(row -> rowsBeforePeers(row) + 1);
            case DENSE_RANK -> integers(this::nextDenseRank);
            case PERCENT_RANK -> fractions(row -> rowsBeforePeers(row) / Math.max(1.0, partitionSize(row) - 1));
            case CUME_DIST ->
                fractions(row -> (peers.endOf(row) - partitions.startOf(row)) / (double) partitionSize(row));
        };
    }

    RankingColumn(Chunk chunk, WindowFunction.Ntile ntile) {
        partitions = chunk.partitions();
        peers = chunk.peers();
        results = integers(row -> bucket(row - partitions.startOf(row), partitionSize(row), ntile.buckets()));
    }

    @Override
    public Vector next(int from, int count) {
        return results.next(from, count);
    }

    private int nextDenseRank(int row) {
        if (partitions.startOf(row) == row) {
            groupsSoFar = 0;
        }
        return peers.startOf(row) == row ? ++groupsSoFar : groupsSoFar;
    }

    private int rowsBeforePeers(int row) {
        return peers.startOf(row) - partitions.startOf(row);
    }

    private int partitionSize(int row) {
        return partitions.endOf(row) - partitions.startOf(row);
    }

    /** When the rows do not divide evenly, the first buckets get one more. */
    private static int bucket(int place, int rows, int buckets) {
        int smallSize = rows / buckets;
        int largeBuckets = rows % buckets;
        int rowsInLarge = largeBuckets * (smallSize + 1);
        return 1 + (place < rowsInLarge ? place / (smallSize + 1) : largeBuckets + (place - rowsInLarge) / smallSize);
    }

    private static WindowColumn integers(IntUnaryOperator valueOf) {
        return (from, count) -> {
            int[] values = new int[count];
            for (int i = 0; i < count; i++) {
                values[i] = valueOf.applyAsInt(from + i);
            }
            return new IntVector(count, null, values);
        };
    }

    private static WindowColumn fractions(IntToDoubleFunction valueOf) {
        return (from, count) -> new DoubleVector(
                count,
                null,
                IntStream.range(from, from + count).mapToDouble(valueOf).toArray());
    }
}
