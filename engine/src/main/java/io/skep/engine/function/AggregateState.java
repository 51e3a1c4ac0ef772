package io.skep.engine.function;

import java.io.Serializable;

/**
 * One group's state, for an aggregate that needs more than a few words. A class has a public constructor without
 * parameters, and copies any value that it keeps, since arguments are only lent.
 */
public interface AggregateState extends Serializable {
    /** Roughly the heap that the state holds. It is asked around every row, so it must not count anything. */
    long retainedBytes();
}
