package io.skep.engine.vector;

import org.jspecify.annotations.Nullable;

/**
 * Rows picked from another vector: row {@code i} is row {@code indices[i]} of the dictionary, NULL or not.
 *
 * <p>This is a file's dictionary, a filter's selection and a join's matches alike. So a dictionary may hold a value
 * twice, and values that no row uses.
 */
public final class DictionaryVector implements Vector {
    private final int size;
    private final int[] indices;
    private final FlatVector dictionary;

    public DictionaryVector(int size, int[] indices, FlatVector dictionary) {
        this.size = size;
        this.indices = indices;
        this.dictionary = dictionary;
    }

    public int[] indices() {
        return indices;
    }

    public FlatVector dictionary() {
        return dictionary;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean isNull(int row) {
        return dictionary.isNull(indices[row]);
    }

    @Override
    public @Nullable Object get(int row) {
        return dictionary.get(indices[row]);
    }

    @Override
    public long flatBytes() {
        return dictionary.flatBytes(indices, size);
    }
}
