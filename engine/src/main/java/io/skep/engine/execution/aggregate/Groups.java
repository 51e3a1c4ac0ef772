package io.skep.engine.execution.aggregate;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.codegen.GroupStates;
import io.skep.engine.execution.hash.KeyTable;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import java.util.List;

/** Some distinct keys, each with the states of its aggregates. One thread changes it at a time. */
final class Groups {
    private final Reservation memory;
    private final KeyTable table;
    private final KeyTable.Finder finder;
    private final GroupStates states;

    Groups(List<DataType> keyTypes, Aggregation aggregation, QueryMemory query) {
        memory = query.newReservation("an aggregation");
        table = new KeyTable(keyTypes, memory);
        finder = table.newFinder();
        states = aggregation.newStates(memory);
        if (keyTypes.isEmpty()) {
            // With no GROUP BY there is one group, rows or no rows.
            findOrAdd(new Batch(1, List.of()), new int[1]);
        }
    }

    /** Writes the group of each row into {@code ids}. */
    void findOrAdd(Batch keys, int[] ids) {
        finder.findOrAdd(keys, ids);
        states.growTo(table.size());
    }

    KeyTable table() {
        return table;
    }

    GroupStates states() {
        return states;
    }

    Reservation memory() {
        return memory;
    }
}
