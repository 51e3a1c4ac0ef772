package io.skep.engine.source.parquet;

import io.skep.engine.vector.FlatVector;
import java.io.IOException;

/** Turns vectors of one type into another, in arrays that it reuses. Even the slots of NULLs hold stored values. */
interface Converter {
    FlatVector convert(FlatVector input) throws IOException;
}
