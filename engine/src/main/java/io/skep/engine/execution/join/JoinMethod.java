package io.skep.engine.execution.join;

import io.skep.engine.execution.hash.KeyFilter;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.Operator;
import io.skep.engine.execution.pipeline.Stage;
import java.util.List;

/** How a join goes on, once the size of its build side is known. */
sealed interface JoinMethod permits HeldJoin, SpilledJoin {
    /** What must run before the first probe. */
    List<Stage> buildStages();

    /** The values of one filterable key. */
    KeyFilter filterOf(int key);

    Operator newProbe();

    /** The rows that come after every probe. */
    MorselSource rest();

    void release();
}
