package io.skep.engine.execution.join;

import io.skep.engine.execution.hash.KeyFilter;
import io.skep.engine.execution.pipeline.BatchStore;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.Operator;
import io.skep.engine.execution.pipeline.Stage;
import io.skep.engine.memory.Reservation;
import java.util.List;

/** A join whose build side is one table in memory, past which the probe side streams. */
record HeldJoin(JoinTableBuilder builder, BatchStore rows, Probes probes, Reservation memory) implements JoinMethod {
    @Override
    public List<Stage> buildStages() {
        return List.of(builder::copy, Stage.of(rows::release), builder::index, Stage.of(memory::trim));
    }

    @Override
    public KeyFilter filterOf(int key) {
        return builder.table().index().filterOf(key);
    }

    @Override
    public Operator newProbe() {
        return probes.against(builder.table(), new ProbeHistory());
    }

    @Override
    public MorselSource rest() {
        return new BuildRemainderSource(probes.join(), builder.table());
    }

    @Override
    public void release() {
        memory.close();
    }
}
