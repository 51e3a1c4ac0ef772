package io.skep.engine.execution.join;

import io.skep.engine.execution.hash.IntegerReader;
import io.skep.engine.execution.hash.KeyFilter;
import io.skep.engine.execution.physical.HashJoin;
import io.skep.engine.expression.Expression;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import java.util.ArrayList;
import java.util.List;

/**
 * What a join keeps of each build row: its columns, and then any keys that are not among them.
 *
 * @param keyPlaces where each key is among the {@code values}
 */
record BuildLayout(HashJoin join, List<Expression> values, List<Integer> keyPlaces) {
    static BuildLayout of(HashJoin join) {
        List<Expression> values = new ArrayList<>(join.input(join.buildSide()).output());
        List<Expression> keys = join.keysOf(join.buildSide());
        for (Expression key : keys) {
            if (!values.contains(key)) {
                values.add(key);
            }
        }
        return new BuildLayout(join, values, keys.stream().map(values::indexOf).toList());
    }

    List<DataType> types() {
        return Expression.typesOf(values);
    }

    List<DataType> keyTypes() {
        return Expression.typesOf(join.keysOf(join.buildSide()));
    }

    Batch keysOf(Batch rows) {
        return rows.columnsAt(keyPlaces);
    }

    Batch columnsOf(Batch rows) {
        return rows.firstColumns(join.input(join.buildSide()).output().size());
    }

    /** Whether a {@link KeyFilter} can stand for a key. */
    boolean isFilterable(int key) {
        return !join.keys().get(key).nullSafe()
                && IntegerReader.reads(values.get(keyPlaces.get(key)).type());
    }

    /** Whether build rows are given once all probes are done, as by an outer join that builds its outer side. */
    boolean hasRemainder() {
        return join.remainderOf(join.buildSide()) != HashJoin.Remainder.NOTHING;
    }
}
