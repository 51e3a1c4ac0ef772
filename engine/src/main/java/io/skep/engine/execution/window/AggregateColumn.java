package io.skep.engine.execution.window;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.codegen.GroupStates;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An aggregate over each row's frame, from nothing but its add, merge and result.
 *
 * <p>Each row has a state of its own, and a tree above those has the states of 2, 4, 8... rows, so any frame is a
 * logarithmic number of merges, made from left to right. A frame that extends the one before starts from that one's
 * state, and one that equals it shares its result. The tree grows only as high as some frame needs.
 */
final class AggregateColumn implements WindowColumn {
    private final Frames frames;
    private final Aggregation aggregation;
    private final int rows;

    /** First two areas for the frames of a batch, used in turn; then the levels of the tree, from the rows up. */
    private final GroupStates states;

    private final int areaSize;
    private final List<Integer> levelStarts = new ArrayList<>();
    private int stateCount;

    /** Merges that wait to be run together, in order. */
    private final int[] targets = new int[Batch.CAPACITY];

    private final int[] sources = new int[Batch.CAPACITY];
    private int waiting;

    private int area;
    private int lastState;
    private int lastStart = -1;
    private int lastEnd = -1;

    AggregateColumn(Chunk chunk, Frames frames, Aggregation aggregation) {
        this.frames = frames;
        this.aggregation = aggregation;
        rows = chunk.size();
        states = aggregation.newStates(chunk.memory());
        areaSize = Math.min(Batch.CAPACITY, rows);
        stateCount = 2 * areaSize;
        int leaves = addLevel(rows);
        for (int from = 0; from < rows; from += Batch.CAPACITY) {
            int count = Math.min(Batch.CAPACITY, rows - from);
            int[] groups = IntStream.range(leaves + from, leaves + from + count).toArray();
            aggregation.add(chunk.rows().slice(from, count), groups, states);
        }
    }

    @Override
    public Vector next(int from, int count) {
        area = areaSize - area;
        states.clear(area, area + areaSize);
        int[] results = new int[count];
        int used = 0;
        for (int i = 0; i < count; i++) {
            int start = frames.startOf(from + i);
            int end = Math.max(start, frames.endOf(from + i));
            if (used == 0 || start != lastStart || end != lastEnd) {
                computeFrame(start, end, area + used++);
            }
            results[i] = used - 1;
        }
        runMerges();
        return new DictionaryVector(count, results, (FlatVector)
                aggregation.results(states, area, used).getFirst());
    }

    private void computeFrame(int start, int end, int state) {
        int next = start;
        if (start == lastStart && end >= lastEnd) {
            merge(state, lastState);
            next = lastEnd;
        }
        while (next < end) {
            // Growing frames take each row once, so a tree would save nothing.
            int level = frames.onlyGrow() ? 0 : highestLevel(next, end);
            merge(state, startOfLevel(level) + (next >> level));
            next += 1 << level;
        }
        lastState = state;
        lastStart = start;
        lastEnd = end;
    }

    /** The level of the largest node that starts at {@code start} and does not pass {@code end}. */
    private static int highestLevel(int start, int end) {
        return Integer.numberOfTrailingZeros(start | Integer.highestOneBit(end - start));
    }

    private int startOfLevel(int level) {
        while (levelStarts.size() <= level) {
            int below = levelStarts.getLast();
            int nodes = rows >> levelStarts.size();
            int start = addLevel(nodes);
            for (int node = 0; node < nodes; node++) {
                merge(start + node, below + 2 * node);
                merge(start + node, below + 2 * node + 1);
            }
        }
        return levelStarts.get(level);
    }

    private int addLevel(int nodes) {
        int start = stateCount;
        levelStarts.add(start);
        stateCount = Capacity.grown(0, (long) start + nodes);
        states.growTo(stateCount);
        return start;
    }

    private void merge(int target, int source) {
        if (waiting == targets.length) {
            runMerges();
        }
        targets[waiting] = target;
        sources[waiting++] = source;
    }

    private void runMerges() {
        aggregation.merge(waiting, states, targets, states, sources);
        waiting = 0;
    }
}
