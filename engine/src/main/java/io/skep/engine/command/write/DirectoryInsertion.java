package io.skep.engine.command.write;

import io.skep.engine.catalog.ObjectName;
import io.skep.engine.catalog.Storage;
import io.skep.engine.catalog.Table;
import io.skep.engine.catalog.TableColumn;
import io.skep.engine.command.StatementContext;
import io.skep.engine.command.StorageClauses;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.plan.Plan;
import io.skep.engine.storage.DataEntries;
import io.skep.engine.storage.Transaction;
import io.skep.engine.syntax.Query;
import io.skep.engine.syntax.StorageClause;
import io.skep.engine.syntax.WriteStatement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** INSERT OVERWRITE DIRECTORY. LOCAL means the server's own disks. */
final class DirectoryInsertion implements Insertion {
    private final String folder;
    private final RowWriter writer;

    DirectoryInsertion(WriteStatement.IntoDirectory into, Query query, StatementContext context) {
        Destinations destinations = new Destinations(context);
        this.folder = destinations.resolve(into.path(), into.local());
        destinations.requireReplaceable(folder);
        Plan rows = context.analyze(query);
        StorageClause clause = into.storage() instanceof StorageClause.Unspecified
                ? new StorageClause.Hive(null, null, null, null, Map.of())
                : into.storage();
        Storage storage = StorageClauses.resolve(clause, context.settings());
        List<TableColumn> columns = rows.output().stream()
                .map(column -> TableColumn.of(column.name(), column.type()))
                .toList();
        Table table = destinations.standIn(new ObjectName("", folder), columns, storage, folder);
        if (!table.format().name().equals("hivetext")) {
            requireDistinctNames(columns);
        }
        this.writer = new RowWriter(table, rows, Map.of(), context);
    }

    @Override
    public void run(Transaction transaction) {
        transaction.clear(folder, entry -> DataEntries.isReplaced(entry) || DataEntries.isPartitionFolder(entry));
        writer.write(transaction, true).forEach(file -> transaction.publish(file.path(), folder, file.name()));
    }

    private static void requireDistinctNames(List<TableColumn> columns) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (TableColumn column : columns) {
            if (!seen.add(column.name())) {
                throw new SkepException(
                        ErrorClass.COLUMN_ALREADY_EXISTS,
                        "The query has two columns named `%s`. Give one an alias.".formatted(column.name()));
            }
        }
    }
}
