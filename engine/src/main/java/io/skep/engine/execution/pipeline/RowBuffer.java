package io.skep.engine.execution.pipeline;

import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.util.List;

/** Rows copied into one growing vector for each column. One thread uses it at a time. */
public final class RowBuffer {
    /** Arrays double as they grow. */
    private static final int SLACK = 2;

    private final List<VectorBuilder> builders;
    private final Reservation memory;
    private int size;
    private long bytes;
    private long reserved;

    public RowBuffer(List<DataType> types, Reservation memory) {
        this.builders = types.stream().map(VectorBuilder::of).toList();
        this.memory = memory;
    }

    /** What a buffer reserves for rows of this many bytes. */
    public static long bytesToHold(long bytes) {
        return bytes * SLACK;
    }

    public int size() {
        return size;
    }

    public long bytes() {
        return bytes;
    }

    public void append(Batch batch) {
        makeRoom(batch.size(), batch.flatBytes());
        for (int i = 0; i < builders.size(); i++) {
            builders.get(i).appendAll(batch.column(i));
        }
    }

    /** Appends some rows of a batch with flat vectors. */
    public void appendRange(Batch flat, int from, int count) {
        makeRoom(count, flat.slice(from, count).flatBytes());
        for (int i = 0; i < builders.size(); i++) {
            builders.get(i).appendRange((FlatVector) flat.column(i), from, count);
        }
    }

    private void makeRoom(int rows, long added) {
        size = Capacity.grown(0, (long) size + rows);
        bytes += added;
        if (bytes * SLACK > reserved) {
            memory.grow(bytes * SLACK - reserved);
            reserved = bytes * SLACK;
        }
    }

    /** One column of the rows so far, good until the next {@link #clear()}. */
    public FlatVector column(int index) {
        return builders.get(index).build();
    }

    /** The rows so far, however many, good until the next {@link #clear()}. */
    public Batch rows() {
        return new Batch(
                size, builders.stream().<Vector>map(VectorBuilder::build).toList());
    }

    /** Starts again in the same arrays. */
    public void clear() {
        builders.forEach(VectorBuilder::reset);
        size = 0;
        bytes = 0;
    }
}
