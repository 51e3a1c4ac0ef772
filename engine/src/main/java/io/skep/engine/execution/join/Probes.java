package io.skep.engine.execution.join;

import io.skep.engine.codegen.Kernels;
import io.skep.engine.codegen.Projection;
import io.skep.engine.execution.physical.HashJoin;
import io.skep.engine.execution.pipeline.Operator;
import io.skep.engine.expression.Column;
import java.util.List;
import java.util.function.Supplier;

/** Makes what each thread needs on the probe side of a join. */
record Probes(HashJoin join, Supplier<Projection> keys, Supplier<PairTests> tests) {
    static Probes of(HashJoin join, Kernels kernels) {
        List<Column> columns = join.input(join.probeSide()).output();
        return new Probes(
                join, kernels.projection(join.keysOf(join.probeSide()), columns), PairTests.of(join, kernels));
    }

    Operator against(JoinTable table, ProbeHistory history) {
        return new JoinProbe(join, table, keys.get(), tests.get(), history);
    }
}
