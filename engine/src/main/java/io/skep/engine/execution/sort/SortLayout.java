package io.skep.engine.execution.sort;

import io.skep.engine.expression.Expression;
import io.skep.engine.plan.SortKey;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import java.util.ArrayList;
import java.util.List;

/**
 * What a sort keeps of each row: its output, and then any keys that are not among that.
 *
 * @param keyPlaces where each key is among the {@code values}
 */
record SortLayout(RowOrder order, List<Expression> values, List<Integer> keyPlaces, int outputColumns) {
    static SortLayout of(List<SortKey> keys, List<Expression> output) {
        List<Expression> values = new ArrayList<>(output);
        for (SortKey key : keys) {
            if (!values.contains(key.expression())) {
                values.add(key.expression());
            }
        }
        List<Integer> places =
                keys.stream().map(key -> values.indexOf(key.expression())).toList();
        return new SortLayout(new RowOrder(keys), values, places, output.size());
    }

    List<DataType> types() {
        return Expression.typesOf(values);
    }

    List<DataType> keyTypes() {
        return keyPlaces.stream().map(place -> values.get(place).type()).toList();
    }

    Batch keysOf(Batch rows) {
        return rows.columnsAt(keyPlaces);
    }

    Batch outputOf(Batch rows) {
        return rows.firstColumns(outputColumns);
    }

    /** The order of rows whose keys are flat. */
    int[] sort(Batch rows) {
        return RowSorter.sort(order, vectorsOf(keysOf(rows)), rows.size());
    }

    static FlatVector[] vectorsOf(Batch flat) {
        return flat.columns().toArray(FlatVector[]::new);
    }
}
