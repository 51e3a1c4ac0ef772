package io.skep.engine.function;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A state that writes itself to a spill file, many times faster than Java's serialization would. */
public interface PackableState extends AggregateState {
    void pack(DataOutput out) throws IOException;

    /** Called on a new state. */
    void unpack(DataInput in) throws IOException;
}
