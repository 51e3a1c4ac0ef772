package io.skep.engine.command.write;

import io.skep.engine.catalog.Change;
import io.skep.engine.catalog.ObjectName;
import io.skep.engine.catalog.Table;
import io.skep.engine.command.Command;
import io.skep.engine.command.JdbcTable;
import io.skep.engine.command.StatementContext;
import io.skep.engine.command.TableCache;
import io.skep.engine.command.TemporaryView;
import io.skep.engine.error.SkepException;
import io.skep.engine.storage.Claim;
import io.skep.engine.storage.Transaction;
import io.skep.engine.syntax.WriteStatement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One INSERT or several, which commit together. The queries are analyzed only once the tables are claimed, so that an
 * overwrite from a query on the table itself cannot lose rows that arrive in between.
 */
final class InsertCommand implements Command {
    private final WriteStatement.Insert statement;
    private final StatementContext context;
    private final Map<ObjectName, TableUpdate> updates = new LinkedHashMap<>();

    InsertCommand(WriteStatement.Insert statement, StatementContext context) {
        this.statement = statement;
        this.context = context;
    }

    @Override
    public List<Row> run() {
        try (Transaction transaction = context.begin(claims())) {
            List<Insertion> insertions =
                    statement.writes().stream().map(this::prepare).toList();
            context.countRowsWritten(0);
            insertions.forEach(insertion -> insertion.run(transaction));
            List<Change> changes = new ArrayList<>();
            updates.values().forEach(update -> changes.addAll(update.stage(transaction)));
            transaction.commit(changes);
            forgetCachedViews();
        }
        return List.of();
    }

    /** A commit tells the cache of the tables that it claimed, and a temporary view is not claimed. */
    private void forgetCachedViews() {
        for (WriteStatement.Write write : statement.writes()) {
            TemporaryView view = write.destination() instanceof WriteStatement.IntoTable into
                    ? context.names().temporaryView(into.table())
                    : null;
            if (view != null) {
                context.cache().changed(TableCache.Key.of(view.view().name(), context.names()));
            }
        }
    }

    private Claim[] claims() {
        List<Claim> claims = new ArrayList<>();
        for (WriteStatement.Write write : statement.writes()) {
            if (write.destination() instanceof WriteStatement.IntoTable into
                    && context.names().temporaryView(into.table()) == null) {
                ObjectName name = context.names().objectName(into.table());
                claims.add(into.overwrite() ? Claim.exclusive(name) : Claim.toAppend(name));
            }
        }
        return claims.toArray(Claim[]::new);
    }

    private Insertion prepare(WriteStatement.Write write) {
        return switch (write.destination()) {
            case WriteStatement.IntoDirectory into -> new DirectoryInsertion(into, write.query(), context);
            case WriteStatement.IntoTable into -> {
                JdbcTable remote = JdbcTable.named(into.table(), context.names());
                if (remote != null) {
                    if (statement.writes().size() > 1) {
                        throw SkepException.unsupported(
                                "a JDBC table among several INSERTs, which could not commit together");
                    }
                    yield new JdbcInsertion(into, remote, write.query(), context);
                }
                Table table = new Destinations(context).writableTable(into);
                TableUpdate update = updates.computeIfAbsent(table.name(), absent -> new TableUpdate(table, context));
                yield new TableInsertion(into, table, write.query(), update, context);
            }
        };
    }
}
