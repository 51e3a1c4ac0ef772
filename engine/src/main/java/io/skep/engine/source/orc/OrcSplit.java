package io.skep.engine.source.orc;

import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.file.ByteRange;
import io.skep.engine.source.file.DataFile;
import io.skep.engine.source.file.FileSplit;
import java.util.List;

/** The stripes that start in some bytes of a file, less the groups of rows that lie outside the ranges. */
record OrcSplit(ByteRange bytes, List<ColumnRange> ranges) implements FileSplit {
    @Override
    public DataFile file() {
        return bytes.file();
    }
}
