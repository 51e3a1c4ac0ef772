package io.skep.engine.udf;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function that gives one value for each group of rows, or for each frame of a window.
 *
 * <p>Several threads add the rows of a group to states of their own, which are then merged. A state may pass from one
 * instance of the function to another.
 *
 * @param <S> what is known of a group so far; it is changed in place
 */
public interface AggregateUdf<S extends Serializable> extends Udf {
    /** The SQL type of the result, such as {@code "DOUBLE"}. */
    String resultType();

    /** The state of a group with no rows. */
    S newState() throws Exception;

    /** Adds one row, which has a value for each parameter. It is called for NULL arguments too. */
    void add(S state, List<@Nullable Object> arguments) throws Exception;

    /** Adds the rows of {@code other}, which is used again: neither change it nor keep a part of it that can change. */
    void merge(S state, S other) throws Exception;

    /** The result for the rows so far. The state may be merged again afterwards, so it must keep its meaning. */
    @Nullable
    Object result(S state) throws Exception;

    /**
     * Roughly the heap that a state holds, which counts against the memory limit. Override it if a state grows with the
     * rows. It is asked after every row, so it should be quick.
     */
    default long sizeInBytes(S state) {
        return 64;
    }
}
