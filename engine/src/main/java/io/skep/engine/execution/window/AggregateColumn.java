package io.skep.engine.execution.window;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.Vector;
import java.util.ArrayList;
import java.util.List;

/**
 * An aggregate over each row's frame, from nothing but its add, merge and result, in a few merges for each row however
 * wide the frames are.
 *
 * <p>A frame is cut at a pivot. The state of a row before the pivot covers all from that row up to the pivot, and the
 * tail covers all from there to the frame's end. So a frame is two merges. When the frame's start passes the pivot, the
 * pivot jumps to the frame's end.
 *
 * <pre>
 *   start        pivot     end
 *     [-----------)[--------)
 *        [--------)
 *           [-----)
 * </pre>
 *
 * <p>Only the rows on the start's page have such states. Each later page has one, from which those of the page before
 * are made when the start gets there.
 */
final class AggregateColumn implements WindowColumn {
    private static final int NONE = -1;

    private final Frames frames;
    private final FrameStates states;
    private final FrameStates.Page front;
    private final FrameStates.Page back;
    private final int firstResult;

    /** Holds the tail once the page where it began has been left. */
    private final int carried;

    /** For each page after {@code jumpPage}, the state that covers all from its first row up to the pivot. */
    private final List<Integer> pageStates = new ArrayList<>();

    private int jumpPage;
    private int tail = NONE;

    /** The rows before this one, from the start on, cover all up to the pivot. */
    private int frontEnd;

    /** The last frame that was not empty. */
    private int coveredStart;

    private int pivot;
    private int coveredEnd;

    AggregateColumn(Chunk chunk, Frames frames, Aggregation aggregation) {
        this.frames = frames;
        states = new FrameStates(chunk, aggregation);
        front = states.new Page();
        back = states.new Page();
        firstResult = states.allocate(Math.min(Batch.CAPACITY, chunk.size()));
        carried = states.allocate(1);
    }

    @Override
    public Vector next(int from, int count) {
        states.clear(firstResult, count);
        int[] results = new int[count];
        int distinct = 0;
        int lastStart = NONE;
        int lastEnd = NONE;
        for (int i = 0; i < count; i++) {
            int start = frames.startOf(from + i);
            int end = Math.max(start, frames.endOf(from + i));
            if (start != lastStart || end != lastEnd) {
                computeFrame(start, end, firstResult + distinct++);
                lastStart = start;
                lastEnd = end;
            }
            results[i] = distinct - 1;
        }
        return new DictionaryVector(count, results, states.results(firstResult, distinct));
    }

    private void computeFrame(int start, int end, int state) {
        if (start == end) {
            return;
        }
        slideTo(start, end);
        if (start < pivot) {
            states.merge(state, frontOf(start));
        }
        if (pivot < end) {
            states.merge(state, tail);
        }
    }

    private void slideTo(int start, int end) {
        if (start < coveredStart || end < coveredEnd) {
            // A bound in months can step back: a month after 30 January 23:00 is later than one after 31 January 01:00.
            front.forget();
            back.forget();
            movePivot(start);
        } else if (start >= coveredEnd) {
            movePivot(start);
        } else if (start > pivot) {
            movePivot(end);
            coverLaterPages(start);
        }
        coveredStart = start;
        while (coveredEnd < end) {
            extendTail(end);
        }
    }

    private void movePivot(int row) {
        pivot = row;
        coveredEnd = row;
        frontEnd = 0;
        tail = NONE;
    }

    /** Takes in the rows up to {@code end}, or to the end of a page if that comes first. */
    private void extendTail(int end) {
        int from = coveredEnd;
        coveredEnd = Math.min(end, endOfPage(from));
        if (tail != NONE && tail != carried && !back.has(from)) {
            states.clear(carried, 1);
            states.merge(carried, tail);
            tail = carried;
        }
        if (tail == carried && coveredEnd - from == Chunk.PAGE_ROWS) {
            states.add(from / Chunk.PAGE_ROWS, Chunk.PAGE_ROWS, tail);
            return;
        }
        if (tail == NONE) {
            tail = back.stateOf(from++);
        }
        for (int row = from; row < coveredEnd; row++) {
            states.merge(tail, back.stateOf(row));
        }
    }

    private void coverLaterPages(int start) {
        jumpPage = start / Chunk.PAGE_ROWS;
        int lastPage = (pivot - 1) / Chunk.PAGE_ROWS;
        while (pageStates.size() < lastPage - jumpPage) {
            pageStates.add(states.allocate(1));
        }
        for (int page = lastPage; page > jumpPage; page--) {
            states.clear(stateOfPage(page), 1);
            states.add(page, Math.min(Chunk.PAGE_ROWS, pivot - page * Chunk.PAGE_ROWS), stateOfPage(page));
            if (page < lastPage) {
                states.merge(stateOfPage(page), stateOfPage(page + 1));
            }
        }
    }

    private int stateOfPage(int page) {
        return pageStates.get(page - jumpPage - 1);
    }

    /** The state that covers all from a frame's start up to the pivot. */
    private int frontOf(int start) {
        if (start >= frontEnd) {
            frontEnd = Math.min(pivot, endOfPage(start));
            coverRestOfPage(start);
        }
        return front.stateOf(start);
    }

    /** Makes each row of a page from {@code first} on, if a frame can start there, cover all up to the pivot. */
    private void coverRestOfPage(int first) {
        int rest = frontEnd < pivot ? stateOfPage(frontEnd / Chunk.PAGE_ROWS) : NONE;
        int next = frontEnd;
        while (next > first) {
            int start = Math.max(first, frames.lastStartUpTo(next - 1));
            int state = front.stateOf(start);
            for (int row = start + 1; row < next; row++) {
                states.merge(state, front.stateOf(row));
            }
            if (rest != NONE) {
                states.merge(state, rest);
            }
            rest = state;
            next = start;
        }
    }

    private static int endOfPage(int row) {
        return (int) Math.min(Integer.MAX_VALUE, (long) row - Chunk.placeOf(row) + Chunk.PAGE_ROWS);
    }
}
