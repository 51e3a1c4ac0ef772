package io.skep.engine.execution.expand;

import io.skep.engine.codegen.Kernels;
import io.skep.engine.codegen.Projection;
import io.skep.engine.execution.physical.PhysicalPlan;
import io.skep.engine.execution.pipeline.Operator;
import io.skep.engine.vector.Batch;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives each batch once beside each variant of the added columns. */
public final class ExpandOperator implements Operator {
    private final List<Projection> variants;
    private Batch input = Batch.EMPTY;
    private int next;

    private ExpandOperator(List<Projection> variants) {
        this.variants = variants;
    }

    public static Supplier<Operator> of(PhysicalPlan.Repeat plan, Kernels kernels) {
        List<Supplier<Projection>> variants = plan.variants().stream()
                .map(variant -> kernels.projection(variant, plan.input().output()))
                .toList();
        return () -> new ExpandOperator(variants.stream().map(Supplier::get).toList());
    }

    @Override
    public void accept(Batch batch) {
        input = batch;
        next = 0;
    }

    @Override
    public @Nullable Batch next() {
        return next == variants.size()
                ? null
                : input.beside(variants.get(next++).project(input));
    }
}
