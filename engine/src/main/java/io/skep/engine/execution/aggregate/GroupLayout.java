package io.skep.engine.execution.aggregate;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.codegen.GroupStates;
import io.skep.engine.execution.hash.HashBits;
import io.skep.engine.execution.hash.PartitionedRows;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What the tables of one aggregation have in common. On disk a group is its keys, and then its states. */
record GroupLayout(
        List<DataType> keyTypes, Supplier<Aggregation> aggregations, StateColumns states, QueryContext context) {
    static GroupLayout of(List<DataType> keyTypes, Supplier<Aggregation> aggregations, QueryContext context) {
        GroupStates none = aggregations.get().newStates(context.memory().newReservation("an aggregation"));
        return new GroupLayout(keyTypes, aggregations, new StateColumns(none), context);
    }

    Groups newGroups(Aggregation aggregation) {
        return new Groups(keyTypes, aggregation, context.memory());
    }

    PartitionedRows newOverflow(HashBits bits) {
        List<DataType> types = new ArrayList<>(keyTypes);
        types.addAll(states.types());
        return new PartitionedRows(types, keyTypes, bits, context);
    }
}
