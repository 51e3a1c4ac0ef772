package io.skep.engine.execution.sort;

import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of sorted runs, in order. A morsel is the range between two rows picked from a sample of them all. */
final class MergeSource implements MorselSource {
    private static final int ROWS_PER_SAMPLE = 1024;
    private static final int SAMPLES_PER_MORSEL = 32;

    private final Supplier<List<Run>> input;
    private final List<DataType> types;
    private final OptionalInt groupingKeys;
    private List<Run> runs = List.of();
    private final List<Place> splitters = new ArrayList<>();

    private record Place(int run, int row) {}

    /**
     * @param types those of the runs' first columns, which are the output
     * @param groupingKeys if present, no morsel starts between two rows that agree in this many keys
     */
    MergeSource(Supplier<List<Run>> input, List<DataType> types, OptionalInt groupingKeys) {
        this.groupingKeys = groupingKeys;
        this.input = input;
        this.types = types;
    }

    @Override
    public int start() {
        runs = input.get();
        List<Place> samples = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
            for (int row = 0; row < runs.get(run).size(); row += ROWS_PER_SAMPLE) {
                samples.add(new Place(run, row));
            }
        }
        samples.sort((left, right) -> compare(left.run(), left.row(), right.run(), right.row()));
        for (int i = 0; i < samples.size(); i += SAMPLES_PER_MORSEL) {
            splitters.add(samples.get(i));
        }
        return splitters.size();
    }

    /** No two places tie, so even a column of equal values is cut evenly. */
    private int compare(int leftRun, int leftRow, int rightRun, int rightRow) {
        if (leftRun == rightRun) {
            return Integer.compare(leftRow, rightRow);
        }
        int order = runs.get(leftRun).compare(leftRow, runs.get(rightRun), rightRow);
        return order != 0 ? order : Integer.compare(leftRun, rightRun);
    }

    /** The first row of a run that belongs to a morsel or a later one. */
    private int startOf(int morsel, int run) {
        int high = runs.get(run).size();
        if (morsel == splitters.size()) {
            return high;
        }
        Place splitter = splitters.get(morsel);
        int low = 0;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (comesBefore(run, middle, splitter)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean comesBefore(int run, int row, Place splitter) {
        if (groupingKeys.isEmpty()) {
            return compare(run, row, splitter.run(), splitter.row()) < 0;
        }
        return runs.get(run).compareFirstKeys(groupingKeys.getAsInt(), row, runs.get(splitter.run()), splitter.row())
                < 0;
    }

    @Override
    public Reader newReader() {
        return new Merger();
    }

    /** What is left of one run's share of a morsel. */
    private static final class Cursor {
        private final int run;
        private final int end;
        private int row;

        Cursor(int run, int row, int end) {
            this.run = run;
            this.row = row;
            this.end = end;
        }
    }

    private final class Merger implements Reader {
        private final PriorityQueue<Cursor> cursors = new PriorityQueue<>(this::compareCursors);
        private final List<VectorBuilder> builders =
                types.stream().map(VectorBuilder::of).toList();

        private int compareCursors(Cursor left, Cursor right) {
            return compare(left.run, left.row, right.run, right.row);
        }

        @Override
        public void open(int morsel) {
            cursors.clear();
            for (int run = 0; run < runs.size(); run++) {
                requeue(new Cursor(run, startOf(morsel, run), startOf(morsel + 1, run)));
            }
        }

        @Override
        public @Nullable Batch next() {
            builders.forEach(VectorBuilder::reset);
            int count = 0;
            while (count < Batch.CAPACITY && !cursors.isEmpty()) {
                count += copyLeadingRows(cursors.remove(), Batch.CAPACITY - count);
            }
            return count == 0
                    ? null
                    : new Batch(
                            count,
                            builders.stream().<Vector>map(VectorBuilder::build).toList());
        }

        /** Copies a run's rows for as long as it leads the others. */
        private int copyLeadingRows(Cursor leader, int most) {
            Cursor second = cursors.peek();
            int from = leader.row;
            int end = Math.min(leader.end, from + most);
            do {
                leader.row++;
            } while (leader.row < end && (second == null || compareCursors(leader, second) < 0));
            Batch rows = runs.get(leader.run).rows();
            for (int i = 0; i < builders.size(); i++) {
                builders.get(i).appendRange((FlatVector) rows.column(i), from, leader.row - from);
            }
            int copied = leader.row - from;
            requeue(leader);
            return copied;
        }

        private void requeue(Cursor cursor) {
            if (cursor.row < cursor.end) {
                cursors.add(cursor);
            }
        }
    }
}
