package io.skep.engine.command.write;

import io.skep.engine.analyzer.InsertTarget;
import io.skep.engine.catalog.TableColumn;
import io.skep.engine.command.JdbcTable;
import io.skep.engine.command.StatementContext;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.plan.Plan;
import io.skep.engine.source.jdbc.JdbcWriter;
import io.skep.engine.storage.Transaction;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import io.skep.engine.syntax.WriteStatement;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.util.List;

/** INSERT INTO and INSERT OVERWRITE of a JDBC table. The other database commits it, so it must stand alone. */
final class JdbcInsertion implements Insertion {
    private final JdbcTable table;
    private final JdbcWriter.Mode mode;
    private final StructType columns;
    private final Plan rows;
    private final StatementContext context;

    JdbcInsertion(WriteStatement.IntoTable into, JdbcTable table, Query query, StatementContext context) {
        String name = String.join(".", into.table());
        if (!into.partition().items().isEmpty()) {
            throw new SkepException(
                    ErrorClass.NON_PARTITION_COLUMN,
                    "%s is a JDBC table, and so takes no PARTITION clause.".formatted(name));
        }
        this.table = table;
        this.mode = into.overwrite() ? JdbcWriter.Mode.OVERWRITE : JdbcWriter.Mode.APPEND;
        this.columns =
                TableColumn.schemaOf(context.names().require(into.table()).columns());
        this.context = context;
        List<InsertTarget.Slot> slots = columns.fields().stream()
                .map(field -> new InsertTarget.Slot(field, false, new Expr.Constant(SimpleType.VOID, null)))
                .toList();
        this.rows = context.analyzeInsert(query, new InsertTarget(name, slots, into.columns(), into.byName()));
    }

    @Override
    public void run(Transaction transaction) {
        table.write(mode, columns, rows, context);
    }
}
