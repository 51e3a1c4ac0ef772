package io.skep.engine.command;

import io.skep.engine.catalog.TableColumn;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Scan;
import io.skep.engine.type.CharType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Traces the columns of an analyzed plan back to the columns of tables that they merely pass on. */
final class ColumnOrigins {
    private final Plan plan;
    private final StatementRelations relations;
    private final Map<Column, TableColumn> origins = new HashMap<>();

    ColumnOrigins(Plan plan, StatementRelations relations) {
        this.plan = plan;
        this.relations = relations;
    }

    List<TableColumn> describe() {
        trace(plan);
        return plan.output().stream().map(this::describe).toList();
    }

    private TableColumn describe(Column column) {
        TableColumn origin = origins.getOrDefault(column, TableColumn.of(column.name(), column.type()));
        return new TableColumn(column.name(), origin.type(), column.nullable(), origin.comment(), null, null);
    }

    private void trace(Plan node) {
        node.inputs().forEach(this::trace);
        if (node instanceof Scan scan) {
            List<TableColumn> declared = relations.columnsBehind(scan.source());
            for (int i = 0; i < scan.output().size() && !declared.isEmpty(); i++) {
                origins.put(scan.output().get(i), declared.get(scan.places().get(i)));
            }
        } else if (node instanceof Project project) {
            for (Assignment assignment : project.assignments()) {
                TableColumn origin = originOf(assignment.expression(), project.input());
                if (origin != null) {
                    origins.put(assignment.column(), origin);
                }
            }
        }
    }

    private @Nullable TableColumn originOf(Expression value, Plan input) {
        Set<Column> read = value.columns();
        TableColumn origin = read.size() == 1 ? origins.get(read.iterator().next()) : null;
        // What stands right above the scan of a CHAR column is its padding.
        boolean pads =
                input instanceof Scan && origin != null && origin.type() instanceof CharType text && text.padded();
        return value instanceof Column || pads ? origin : null;
    }
}
