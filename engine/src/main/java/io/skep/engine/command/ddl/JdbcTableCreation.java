package io.skep.engine.command.ddl;

import io.skep.engine.catalog.Table;
import io.skep.engine.catalog.TableColumn;
import io.skep.engine.command.JdbcTable;
import io.skep.engine.command.StatementContext;
import io.skep.engine.error.SkepException;
import io.skep.engine.plan.Plan;
import io.skep.engine.source.jdbc.JdbcWriter;
import io.skep.engine.syntax.TableStatement;
import java.util.List;
import java.util.Map;

/**
 * CREATE TABLE ... USING jdbc. It names a table that the other database has, or with AS SELECT makes one there. The
 * table is external, so dropping it here leaves it there.
 */
record JdbcTableCreation(TableStatement.Create statement, Table draft, StatementContext context) {
    /** Returns the table for the catalog. */
    Table create(Map<String, String> options) {
        TableStatement.Clauses clauses = statement.clauses();
        if (clauses.location() != null || !clauses.partitionColumns().isEmpty() || clauses.buckets() != null) {
            throw SkepException.unsupported("LOCATION, PARTITIONED BY and CLUSTERED BY on a JDBC table");
        }
        List<TableColumn> declared = statement.columns().stream()
                .map(new ColumnChecks(context)::declare)
                .toList();
        JdbcTable remote = new JdbcTable(options, declared.isEmpty() ? null : TableColumn.schemaOf(declared));
        if (statement.query() != null) {
            Plan rows = context.analyze(statement.query());
            ColumnChecks.requireDistinct(context.describe(rows));
            remote.write(JdbcWriter.Mode.CREATE, StatementContext.schemaOf(rows), rows, context);
        }
        List<TableColumn> found = remote.open(context.settings()).schema().fields().stream()
                .map(field -> TableColumn.of(field.name(), field.type()))
                .toList();
        List<TableColumn> columns = declared.isEmpty() ? found : declared;
        ColumnChecks.requireDistinct(columns);
        return draft.withExternal(true).withColumns(columns, List.of());
    }
}
