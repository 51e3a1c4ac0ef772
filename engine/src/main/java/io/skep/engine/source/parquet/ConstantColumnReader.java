package io.skep.engine.source.parquet;

import io.skep.engine.filesystem.InputFile;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.ConstantVector;
import io.skep.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/** A partition column, or one that the file lacks. */
record ConstantColumnReader(ConstantVector value) implements ColumnReader {
    @Override
    public void open(InputFile file, Footer.Group group) {}

    @Override
    public int seek(long row) {
        return Batch.CAPACITY;
    }

    @Override
    public Vector read(int size, int @Nullable [] rows, int count) {
        return value.withSize(count);
    }
}
