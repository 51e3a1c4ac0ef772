package io.skep.engine.source.file;

import io.skep.engine.vector.ConstantVector;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Vector;
import java.util.Arrays;

/** A vector of any kind, as a flat vector and the row of it that each of its rows is. Nobody changes the array. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and on a path where lists would be slow.
public record PickedRows(FlatVector values, int[] rows) {
    /** The rows from {@code from} up to but not including {@code to}. */
    public static PickedRows of(Vector vector, int from, int to) {
        return switch (vector) {
            case FlatVector flat -> {
                int[] rows = new int[to - from];
                for (int i = 0; i < rows.length; i++) {
                    rows[i] = from + i;
                }
                yield new PickedRows(flat, rows);
            }
            case ConstantVector constant -> new PickedRows(constant.value(), new int[to - from]);
            case DictionaryVector picked ->
                new PickedRows(picked.dictionary(), Arrays.copyOfRange(picked.indices(), from, to));
        };
    }
}
