package io.skep.engine.optimizer.subquery;

import io.skep.engine.expression.Literal;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Generate;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.ValuesList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decorrelates a lateral subquery that reads no table, such as {@code LATERAL explode(t.a)}, by putting the outer rows
 * in the place of its one empty row.
 */
final class LateralRows {
    private LateralRows() {}

    /** A plan with at least the join's columns, or null if the join has another shape. */
    static @Nullable Plan rewrite(Join join) {
        if (join.kind() == JoinKind.INNER) {
            Plan rows = rebase(join.right(), join.left());
            return rows == null ? null : Filter.of(List.of(join.condition()), rows);
        }
        Plan right =
                join.kind() == JoinKind.LEFT && join.condition().equals(Literal.TRUE) ? padding(join.right()) : null;
        return right == null ? null : rebase(right, join.left());
    }

    private static @Nullable Plan rebase(Plan plan, Plan outerRows) {
        if (plan.equals(ValuesList.ONE_EMPTY_ROW)) {
            return outerRows;
        }
        boolean rowByRow = plan instanceof Project || plan instanceof Filter || plan instanceof Generate;
        Plan input = rowByRow ? rebase(plan.inputs().getFirst(), outerRows) : null;
        if (input == null) {
            return null;
        }
        return plan instanceof Project project
                ? Plans.alsoPassing(project, outerRows.output(), input)
                : plan.withInputs(List.of(input));
    }

    /** A bare generator, made to give a row of NULLs where it would give none. Null for anything else. */
    private static @Nullable Plan padding(Plan plan) {
        if (plan instanceof Generate generate && generate.input().equals(ValuesList.ONE_EMPTY_ROW)) {
            Generate.Shape shape = new Generate.Shape(
                    generate.shape().positioned(), generate.shape().spread(), true);
            return new Generate(generate.collection(), shape, generate.added(), generate.input());
        }
        if (plan instanceof Project project && project.input().output().containsAll(project.expressions())) {
            Plan input = padding(project.input());
            return input == null ? null : new Project(project.assignments(), input);
        }
        return null;
    }
}
