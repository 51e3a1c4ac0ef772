package io.skep.engine.execution.join;

import io.skep.engine.codegen.Kernels;
import io.skep.engine.codegen.RowFilter;
import io.skep.engine.execution.physical.HashJoin;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.IsNull;
import io.skep.engine.expression.Literal;
import io.skep.engine.plan.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a join asks of the pairs with equal keys. Each filter takes the left columns and then the right ones.
 *
 * @param residual null if every pair counts
 * @param markTrue null unless a mark join has a test of its own
 * @param markUnknown likewise
 */
record PairTests(
        @Nullable RowFilter residual,
        @Nullable RowFilter markTrue,
        @Nullable RowFilter markUnknown) {
    static Supplier<PairTests> of(HashJoin join, Kernels kernels) {
        List<Column> columns = new ArrayList<>(join.left().output());
        columns.addAll(join.right().output());
        Mark mark = join.mark();
        Expression test = mark == null ? Literal.TRUE : mark.test();
        Supplier<RowFilter> residual = isTrue(join.residual()) ? null : kernels.filter(join.residual(), columns);
        Supplier<RowFilter> markTrue = isTrue(test) ? null : kernels.filter(test, columns);
        Supplier<RowFilter> markUnknown = isTrue(test) ? null : kernels.filter(new IsNull(test), columns);
        return () -> new PairTests(instance(residual), instance(markTrue), instance(markUnknown));
    }

    boolean passAll() {
        return residual == null && markTrue == null;
    }

    private static boolean isTrue(Expression condition) {
        return condition.equals(Literal.TRUE);
    }

    private static @Nullable RowFilter instance(@Nullable Supplier<RowFilter> filters) {
        return filters == null ? null : filters.get();
    }
}
