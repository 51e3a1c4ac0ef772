package io.skep.engine.source.parquet.write;

import io.skep.engine.vector.FlatVector;

/** Takes the vector of one node of the schema apart, down to the chunks of its leaves. */
interface Shredder {
    void add(FlatVector vector, Entries entries);
}
