package io.skep.engine.source.file;

import io.skep.engine.source.Split;

/** A part of one file. */
public interface FileSplit extends Split {
    DataFile file();
}
