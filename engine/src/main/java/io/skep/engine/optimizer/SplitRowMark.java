package io.skep.engine.optimizer;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.IsNull;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Or;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Mark;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.SharedScan;
import io.skep.engine.plan.WithShared;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Lets {@code (a, b) IN (SELECT x, y ...)} hash its keys where it must tell NULL from false, as under NOT. One join
 * finds the equal pairs. Only a pair with a NULL can be unknown, so two more try just the rows with one against all.
 *
 * <p>It runs last, since the other rules would undo the form of the third join.
 */
final class SplitRowMark implements Rule {
    private final ColumnFactory columns;

    SplitRowMark(ColumnFactory columns) {
        this.columns = columns;
    }

    @Override
    public Plan apply(Plan plan) {
        if (!(plan instanceof Join join)
                || join.mark() == null
                || !join.condition().equals(Literal.TRUE)
                || !join.mark().test().isDeterministic()) {
            return plan;
        }
        List<Expression> terms = And.termsOf(join.mark().test());
        if (terms.size() < 2 || !terms.stream().allMatch(term -> equatesSides(term, join))) {
            return plan;
        }
        return split(
                join, join.mark(), terms.stream().map(Comparison.class::cast).toList());
    }

    private static boolean equatesSides(Expression term, Join join) {
        return term instanceof Comparison comparison
                && comparison.operator() == Comparison.Operator.EQUAL
                && join.left().output().containsAll(comparison.left().columns())
                && join.right().output().containsAll(comparison.right().columns());
    }

    private Plan split(Join join, Mark mark, List<Comparison> keys) {
        int id = Plans.newSharedId(columns);
        List<Column> origins = join.right().output();
        Expression unknown = new IsNull(mark.test());
        // As a key, this leads only the left rows with a NULL to the right rows.
        Expression leftHasNull = Comparison.equal(anyNull(keys, Comparison::left), Literal.TRUE);

        Plan equal = exists(join.left(), id, origins, Literal.TRUE, mark.test());
        Plan nullOnRight = exists(equal, id, origins, anyNull(keys, Comparison::right), unknown);
        Plan nullOnLeft = exists(nullOnRight, id, origins, Literal.TRUE, And.of(leftHasNull, unknown));

        Expression maybe = Or.of(
                List.of(nullOnRight.output().getLast(), nullOnLeft.output().getLast()));
        Expression result = Or.of(List.of(equal.output().getLast(), And.of(maybe, Literal.nullOf(SimpleType.BOOLEAN))));
        List<Assignment> output = new ArrayList<>(Assignment.keepAll(join.left().output()));
        output.add(new Assignment(mark.column(), result));
        return new WithShared(id, join.right(), new Project(output, nullOnLeft));
    }

    /** Adds whether any of the shared rows that meet {@code filter} makes a pair that meets {@code condition}. */
    private Plan exists(Plan left, int id, List<Column> origins, Expression filter, Expression condition) {
        SharedScan scan = SharedScan.of(id, origins, columns);
        Map<Column, Expression> copies = new HashMap<>();
        for (int i = 0; i < origins.size(); i++) {
            copies.put(origins.get(i), scan.output().get(i));
        }
        Plan right = Filter.of(And.termsOf(filter.substitute(copies)), scan);
        Mark found = new Mark(columns.newColumn("found", SimpleType.BOOLEAN, false), Literal.TRUE);
        return new Join(JoinKind.MARK, left, right, condition.substitute(copies), found);
    }

    private static Expression anyNull(List<Comparison> keys, Function<Comparison, Expression> side) {
        return Or.of(keys.stream().map(side).map(IsNull::new).toList());
    }
}
