package io.skep.engine.execution.sort;

import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.RowBuffer;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives the rows of some {@link Slices} in order, and empty batches while it gathers one. */
final class SliceReader implements AutoCloseable {
    private final SortLayout layout;
    private final Slices slices;
    private final Reservation memory;
    private final RowBuffer buffer;
    private final Selector selector = new Selector();
    private int slice;
    private int endSlice;
    private int runsRead;
    private int runsWithRows;
    private Batch gathered = Batch.EMPTY;
    private int[] order = new int[0];
    private int given;

    SliceReader(SortLayout layout, Slices slices, QueryContext context) {
        this.layout = layout;
        this.slices = slices;
        memory = context.memory().newReservation("a sort");
        buffer = new RowBuffer(layout.types(), memory);
    }

    void open(int firstSlice, int end) {
        slice = firstSlice;
        endSlice = end;
        runsRead = 0;
        given = order.length;
    }

    /** As {@link MorselSource.Reader#next()}. */
    @Nullable
    Batch next() {
        if (given < order.length) {
            int[] rows = Arrays.copyOfRange(order, given, Math.min(order.length, given + Batch.CAPACITY));
            given += rows.length;
            return selector.select(gathered, rows, rows.length);
        }
        if (slice == endSlice) {
            return null;
        }
        if (runsRead < slices.runCount()) {
            readNextRun();
        } else {
            sortSlice();
        }
        return Batch.EMPTY;
    }

    private void readNextRun() {
        if (runsRead == 0) {
            buffer.clear();
            runsWithRows = 0;
        }
        int before = buffer.size();
        slices.read(slice, runsRead++, piece -> buffer.appendRange(piece.rows(), piece.from(), piece.count()));
        runsWithRows += buffer.size() > before ? 1 : 0;
    }

    private void sortSlice() {
        gathered = buffer.rows();
        order = runsWithRows > 1
                ? layout.sort(gathered)
                : IntStream.range(0, gathered.size()).toArray();
        given = 0;
        runsRead = 0;
        slice++;
    }

    @Override
    public void close() {
        memory.close();
    }
}
