package io.skep.engine.source.parquet;

import io.skep.engine.filesystem.InputFile;
import io.skep.engine.vector.Vector;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads one column of a table from the row groups of files that share a schema. Rows count from the group's start. */
sealed interface ColumnReader permits FlatColumnReader, NestedColumnReader {
    void open(InputFile file, Footer.Group group);

    /** Moves forward to a row, and returns how many rows a batch that starts there may have. */
    int seek(long row) throws IOException;

    /**
     * Reads from the batch of {@code size} rows that starts at the row last sought.
     *
     * @param rows the wanted rows of the batch, ascending, or null for all
     */
    Vector read(int size, int @Nullable [] rows, int count) throws IOException;
}
