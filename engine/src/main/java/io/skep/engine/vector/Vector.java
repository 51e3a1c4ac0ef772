package io.skep.engine.vector;

import org.jspecify.annotations.Nullable;

/** The values of one column. Its methods take one row at a time; hot loops use the arrays of the subclasses. */
public sealed interface Vector permits FlatVector, ConstantVector, DictionaryVector {
    int size();

    boolean isNull(int row);

    /** False only if no row is NULL. It does not look at the rows. */
    default boolean mayHaveNulls() {
        if (this instanceof FlatVector flat) {
            return flat.nulls() != null;
        }
        return this instanceof DictionaryVector picked ? picked.dictionary().nulls() != null : isNull(0);
    }

    /** The boxed value, as {@link io.skep.engine.type.Layout} describes. */
    @Nullable
    Object get(int row);

    /** The bytes that a flat copy would take. */
    long flatBytes();
}
