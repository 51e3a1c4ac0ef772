package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Expression;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives each item of a select list a column. */
final class Projection {
    private final Plan input;
    private final Block block;
    private final Set<Column> inputColumns;
    private final Set<Assignment> assignments = new LinkedHashSet<>();
    private final List<Binding> bindings = new ArrayList<>();
    private @Nullable Computations computed;

    Projection(SelectList list, Plan input, Block block, ColumnFactory columns) {
        this.block = block;
        this.input = input;
        this.inputColumns = new HashSet<>(input.output());
        for (SelectList.Item item : list.items()) {
            // A column of an outer query is copied, since that query defines it already.
            Column column = item.value() instanceof Column same && !item.aliased() && inputColumns.contains(same)
                    ? same
                    : columns.newColumn(item.binding().name(), item.value());
            assignments.add(new Assignment(column, item.value()));
            bindings.add(item.binding().withValue(column));
        }
    }

    List<Binding> bindings() {
        return bindings;
    }

    List<Column> columns() {
        return assignments.stream().map(Assignment::column).toList();
    }

    Plan alone() {
        boolean onlyPicks = assignments.stream().allMatch(Assignment::isPassThrough);
        return onlyPicks ? Project.keeping(columns(), input) : new Project(List.copyOf(assignments), input);
    }

    /** Keeps the input columns too, for an ORDER BY to read. */
    Plan withInput() {
        return Project.adding(
                assignments.stream().filter(item -> !item.isPassThrough()).toList(), input);
    }

    /** Restates a sort key over {@link #withInput()}. */
    Expression reuse(Expression key) {
        return computed().reuse(key, column -> column);
    }

    /** Restates a sort key over {@link #alone()}. */
    Expression reuseOnly(Expression key) {
        return computed().reuse(key, column -> {
            if (inputColumns.contains(column)) {
                throw new SkepException(
                        ErrorClass.UNRESOLVED_COLUMN,
                        "WITH_SUGGESTION",
                        "With DISTINCT, ORDER BY can use only what is selected. Add %s to the select list."
                                .formatted(Names.quote(column.name())));
            }
            block.rewrite(column, this::reuseOnly);
            return column;
        });
    }

    private Computations computed() {
        if (computed == null) {
            computed = new Computations(block);
            for (Assignment assignment : assignments) {
                computed.add(assignment.expression(), assignment.column());
            }
        }
        return computed;
    }
}
