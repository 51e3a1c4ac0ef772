package io.skep.engine.source.file;

import io.skep.engine.source.SplitReader;
import io.skep.engine.vector.Vector;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A {@link SplitReader} of only the columns inside the files. The text of an {@code IOException} should complete
 * "Cannot read FILE: ".
 */
public interface StoredReader extends Closeable {
    /** Takes a split that the same source listed. */
    void open(FileSplit split) throws IOException;

    int advance() throws IOException;

    /** As {@link SplitReader#read}, or null if this file lacks the column. */
    @Nullable
    Vector read(int column, int @Nullable [] rows, int count) throws IOException;
}
