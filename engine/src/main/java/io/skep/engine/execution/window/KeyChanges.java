package io.skep.engine.execution.window;

import io.skep.engine.execution.pipeline.RowBuffer;
import io.skep.engine.expression.Expression;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Flattener;
import io.skep.engine.vector.VectorOrder;
import java.util.BitSet;
import java.util.List;

/** Finds the rows that differ from the one before in any of some keys. The first row is always among them. */
final class KeyChanges {
    private final List<DataType> types;
    private final List<Integer> places;
    private final List<Flattener> flatteners;
    private final Reservation memory;
    private final BitSet rows = new BitSet();
    private Batch lastKeys = Batch.EMPTY;
    private int seen;

    /** {@code values} says what the columns of the batches hold. */
    KeyChanges(List<Expression> keys, List<Expression> values, Reservation memory) {
        this.memory = memory;
        types = Expression.typesOf(keys);
        places = keys.stream().map(values::indexOf).toList();
        flatteners = types.stream().map(Flattener::new).toList();
        rows.set(0);
    }

    void add(Batch batch) {
        memory.grow(RowBuffer.bytesToHold(batch.size() / Byte.SIZE));
        Batch keys = batch.columnsAt(places);
        List<FlatVector> columns = Flattener.flattenAll(flatteners, keys);
        for (int key = 0; key < columns.size(); key++) {
            FlatVector column = columns.get(key);
            if (seen > 0 && differ(column, 0, (FlatVector) lastKeys.column(key), 0)) {
                rows.set(seen);
            }
            for (int row = 1; row < batch.size(); row++) {
                if (differ(column, row, column, row - 1)) {
                    rows.set(seen + row);
                }
            }
        }
        lastKeys = keys.slice(batch.size() - 1, 1).copy(types);
        seen += batch.size();
    }

    private static boolean differ(FlatVector left, int leftRow, FlatVector right, int rightRow) {
        boolean leftIsNull = left.isNull(leftRow);
        return leftIsNull != right.isNull(rightRow)
                || (!leftIsNull && VectorOrder.compare(left, leftRow, right, rightRow) != 0);
    }

    BitSet rows() {
        return rows;
    }
}
