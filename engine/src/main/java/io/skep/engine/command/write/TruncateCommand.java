package io.skep.engine.command.write;

import io.skep.engine.catalog.Partition;
import io.skep.engine.catalog.Table;
import io.skep.engine.command.Command;
import io.skep.engine.command.PartitionSpecs;
import io.skep.engine.command.StatementContext;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.storage.Claim;
import io.skep.engine.storage.Transaction;
import io.skep.engine.syntax.WriteStatement;
import java.util.List;

/** TRUNCATE TABLE. The partitions stay, with no rows. */
record TruncateCommand(WriteStatement.Truncate statement, StatementContext context) implements Command {
    @Override
    public List<Row> run() {
        try (Transaction transaction =
                context.begin(Claim.exclusive(context.names().objectName(statement.table())))) {
            Table table = context.names().requireTable(statement.table(), "TRUNCATE TABLE");
            if (table.external()) {
                throw new SkepException(
                        ErrorClass.CANNOT_TRUNCATE_EXTERNAL_TABLE,
                        "%s is external, so its files are not the server's to remove."
                                .formatted(table.name().quoted()));
            }
            TableUpdate update = new TableUpdate(table, context);
            chosenPartitions(table).forEach(update::empty);
            transaction.commit(update.stage(transaction));
        }
        return List.of();
    }

    private List<List<String>> chosenPartitions(Table table) {
        PartitionSpecs specs = new PartitionSpecs(table, context);
        int given = specs.given(statement.partition()).size();
        if (!table.isPartitioned()) {
            return List.of(List.of());
        }
        List<Partition> partitions = given == table.partitionColumns().size()
                ? List.of(specs.require(statement.partition()))
                : specs.matching(statement.partition());
        return partitions.stream().map(Partition::values).toList();
    }
}
