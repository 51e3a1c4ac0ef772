package io.skep.engine.command.write;

import io.skep.engine.catalog.Partition;
import io.skep.engine.catalog.Table;
import io.skep.engine.command.Command;
import io.skep.engine.command.StatementContext;
import io.skep.engine.plan.Plan;
import io.skep.engine.storage.Transaction;
import io.skep.engine.syntax.WriteStatement;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the command for a statement that writes. */
public final class WriteCommands {
    private WriteCommands() {}

    public static Command of(WriteStatement statement, StatementContext context) {
        return switch (statement) {
            case WriteStatement.Insert insert -> new InsertCommand(insert, context);
            case WriteStatement.LoadData load -> new LoadDataCommand(load, context);
            case WriteStatement.Truncate truncate -> new TruncateCommand(truncate, context);
        };
    }

    /**
     * Stages the rows of a table that is being created, and returns its partitions.
     *
     * @param rows has the table's columns, in their order
     */
    public static List<Partition> fillNewTable(
            Table table, Plan rows, Transaction transaction, StatementContext context) {
        new Destinations(context).requireFolder(table.location());
        Set<Partition> partitions = new LinkedHashSet<>();
        for (StagedFile file : new RowWriter(table, rows, Map.of(), context).write(transaction, true)) {
            String folder = table.location();
            if (table.isPartitioned()) {
                Partition partition = Partition.of(table, file.partition());
                partitions.add(partition);
                folder = partition.location(table);
            }
            transaction.publish(file.path(), folder, file.name());
        }
        return List.copyOf(partitions);
    }
}
