package io.skep.engine.execution.window;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.codegen.GroupStates;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Vector;
import java.util.stream.IntStream;

/**
 * An aggregate over each row's frame, from nothing but its add, merge and result, in a few merges for each row however
 * wide the frames are.
 *
 * <p>Each row starts with a state of its own. A frame is cut at a pivot. The state of a row before the pivot covers
 * all from that row up to the pivot, and the pivot's own state covers all from there to the frame's end. So a frame is
 * two merges. When the frame's start passes the pivot, the pivot jumps to the frame's end.
 *
 * <pre>
 *   start        pivot     end
 *     [-----------)[--------)
 *        [--------)
 *           [-----)
 * </pre>
 */
final class AggregateColumn implements WindowColumn {
    private final Chunk chunk;
    private final Frames frames;
    private final Aggregation aggregation;

    /** First the state of each row, and then those of the frames of one batch. */
    private final GroupStates states;

    /** Merges that wait to be run together, in order. */
    private final int[] targets = new int[Batch.CAPACITY];

    private final int[] sources = new int[Batch.CAPACITY];
    private int waiting;

    /** The last frame that was not empty. */
    private int coveredStart;

    private int pivot;
    private int coveredEnd;

    /** The states of the rows before this one have been let go. */
    private int firstKept;

    AggregateColumn(Chunk chunk, Frames frames, Aggregation aggregation) {
        this.chunk = chunk;
        this.frames = frames;
        this.aggregation = aggregation;
        states = aggregation.newStates(chunk.memory());
        states.growTo(Capacity.grown(0, (long) chunk.size() + Math.min(Batch.CAPACITY, chunk.size())));
        load(0, chunk.size());
    }

    @Override
    public Vector next(int from, int count) {
        int firstFrame = chunk.size();
        states.clear(firstFrame, firstFrame + count);
        states.clear(firstKept, coveredStart);
        firstKept = coveredStart;

        int[] results = new int[count];
        int distinct = 0;
        int lastStart = -1;
        int lastEnd = -1;
        for (int i = 0; i < count; i++) {
            int start = frames.startOf(from + i);
            int end = Math.max(start, frames.endOf(from + i));
            if (start != lastStart || end != lastEnd) {
                computeFrame(start, end, firstFrame + distinct++);
                lastStart = start;
                lastEnd = end;
            }
            results[i] = distinct - 1;
        }
        runMerges();
        return new DictionaryVector(count, results, (FlatVector)
                aggregation.results(states, firstFrame, distinct).getFirst());
    }

    private void computeFrame(int start, int end, int state) {
        if (start == end) {
            return;
        }
        slideTo(start, end);
        if (start < pivot) {
            merge(state, start);
        }
        if (pivot < end) {
            merge(state, pivot);
        }
    }

    private void slideTo(int start, int end) {
        if (start < coveredStart || end < coveredEnd) {
            // A bound in months can step back: a month after 30 January 23:00 is later than one after 31 January 01:00.
            runMerges();
            states.clear(start, coveredEnd);
            load(start, coveredEnd);
            firstKept = Math.min(firstKept, start);
            coveredEnd = start;
        }
        if (start >= coveredEnd) {
            pivot = start;
        } else if (start > pivot) {
            coverUpTo(end, start);
            pivot = end;
        }
        for (int row = Math.max(coveredEnd, pivot + 1); row < end; row++) {
            merge(pivot, row);
        }
        coveredStart = start;
        coveredEnd = end;
    }

    /** Makes each row from {@code first} on, if a frame can start there, cover all up to {@code end}. */
    private void coverUpTo(int end, int first) {
        int next = end;
        while (next > first) {
            int start = Math.max(first, frames.lastStartUpTo(next - 1));
            for (int row = start + 1; row <= next && row < end; row++) {
                merge(start, row);
            }
            next = start;
        }
    }

    /** Adds each row to its own state. */
    private void load(int start, int end) {
        for (int from = start; from < end; from += Batch.CAPACITY) {
            int count = Math.min(Batch.CAPACITY, end - from);
            int[] groups = IntStream.range(from, from + count).toArray();
            aggregation.add(chunk.rows().slice(from, count), groups, states);
        }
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
