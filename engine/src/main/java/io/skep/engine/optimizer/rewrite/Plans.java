package io.skep.engine.optimizer.rewrite;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.Mark;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Small steps that many rules take with plans. */
public final class Plans {
    private Plans() {}

    /** The rows of {@code plan} under other columns, matched by place. */
    public static Plan renamed(Plan plan, List<Column> output) {
        return new Project(assign(output, plan.output()), plan);
    }

    public static List<Assignment> assign(List<Column> columns, List<? extends Expression> values) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> new Assignment(columns.get(i), values.get(i)))
                .toList();
    }

    /** {@code project} over another input, passing on those of that input's columns that {@code later} reads. */
    public static Project alsoPassing(Project project, List<? extends Expression> later, Plan input) {
        Set<Column> hidden = Expressions.columnsOf(later);
        hidden.retainAll(Expressions.outputOf(input));
        project.output().forEach(hidden::remove);
        return new Project(Expressions.concat(project.assignments(), Assignment.keepAll(hidden)), input);
    }

    /** Maps each of {@code from} to the column in the same place of {@code to}. */
    public static Map<Column, Column> byPlace(List<Column> from, List<Column> to) {
        Map<Column, Column> mapping = new HashMap<>();
        for (int i = 0; i < from.size(); i++) {
            mapping.put(from.get(i), to.get(i));
        }
        return mapping;
    }

    /** Whether this node alone reads one of {@code columns}. */
    public static boolean nodeReads(Plan plan, Set<Column> columns) {
        return plan.expressions().stream().anyMatch(expression -> Expressions.readsAny(expression, columns));
    }

    /** Whether any node reads one of {@code columns}. */
    public static boolean reads(Plan plan, Set<Column> columns) {
        return plan.anyMatch(node -> nodeReads(node, columns));
    }

    /** The columns that a join can add to its left side's. */
    public static List<Column> addedColumns(Join join) {
        Mark mark = join.mark();
        return mark == null ? join.right().output() : List.of(mark.column());
    }

    public static void forEachNode(Plan plan, Consumer<Plan> action) {
        action.accept(plan);
        plan.inputs().forEach(input -> forEachNode(input, action));
    }

    public static int newSharedId(ColumnFactory columns) {
        return columns.newColumn("shared", Literal.TRUE).id();
    }
}
