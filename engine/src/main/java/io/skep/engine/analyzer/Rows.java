package io.skep.engine.analyzer;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An analyzed query: a plan, and names for its columns. The plan may give more columns than have names. */
record Rows(Plan plan, List<Binding> bindings) {
    static Rows of(Plan plan) {
        return new Rows(
                plan,
                plan.output().stream()
                        .map(column -> Binding.of(column.name(), column))
                        .toList());
    }

    /** What {@code *} stands for. */
    List<Binding> visible() {
        return bindings.stream().filter(binding -> !binding.hidden()).toList();
    }

    Rows withPlan(Plan changed) {
        return new Rows(changed, bindings);
    }

    /** The same rows as a table of another name. With no column names they keep their own. */
    Rows renamed(List<String> table, List<String> columnNames) {
        List<Binding> renamed = new ArrayList<>();
        for (Binding binding : visible()) {
            String name = columnNames.isEmpty() ? binding.name() : columnNames.get(renamed.size());
            renamed.add(new Binding(table, name, binding.value(), false));
        }
        return new Rows(plan, renamed);
    }

    /** A plan that gives just the visible columns, in order and under their names. */
    Plan toPlan(ColumnFactory columns) {
        Set<Column> used = new HashSet<>();
        List<Assignment> assignments = new ArrayList<>();
        for (Binding binding : visible()) {
            if (binding.value() instanceof Column column && column.name().equals(binding.name()) && used.add(column)) {
                assignments.add(Assignment.keep(column));
            } else {
                assignments.add(new Assignment(columns.newColumn(binding.name(), binding.value()), binding.value()));
            }
        }
        Project project = new Project(assignments, plan);
        return project.output().equals(plan.output()) ? plan : project;
    }
}
