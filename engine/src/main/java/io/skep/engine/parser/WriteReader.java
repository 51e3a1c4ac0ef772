package io.skep.engine.parser;

import io.skep.engine.parser.grammar.SqlGrammar.DestinationContext;
import io.skep.engine.parser.grammar.SqlGrammar.InsertContext;
import io.skep.engine.parser.grammar.SqlGrammar.IntoDirectoryContext;
import io.skep.engine.parser.grammar.SqlGrammar.IntoTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.LoadDataContext;
import io.skep.engine.parser.grammar.SqlGrammar.TruncateContext;
import io.skep.engine.syntax.PartitionSpec;
import io.skep.engine.syntax.Query;
import io.skep.engine.syntax.Statement;
import io.skep.engine.syntax.StorageClause;
import io.skep.engine.syntax.WriteStatement;
import java.util.List;
import java.util.Map;

/** Reads INSERT, LOAD DATA and TRUNCATE. */
final class WriteReader {
    private WriteReader() {}

    static Statement insert(InsertContext insert) {
        if (insert.query() != null) {
            WriteStatement.Write write = write(insert, insert.destination(), QueryReader.read(insert.query()));
            return new WriteStatement.Insert(List.of(write));
        }
        return new WriteStatement.Insert(insert.insertBranch().stream()
                .map(branch -> write(
                        insert, branch.destination(), QueryReader.branch(insert.fromClause(), branch.selectBranch())))
                .toList());
    }

    static Statement load(LoadDataContext load) {
        return new WriteStatement.LoadData(
                ClauseReader.text(load.STRING()),
                load.LOCAL() != null,
                load.OVERWRITE() != null,
                Tokens.parts(load.qualifiedName()),
                ClauseReader.partition(load.partitionSpec()));
    }

    static Statement truncate(TruncateContext truncate) {
        return new WriteStatement.Truncate(
                Tokens.parts(truncate.qualifiedName()), ClauseReader.partition(truncate.partitionSpec()));
    }

    private static WriteStatement.Write write(InsertContext insert, DestinationContext destination, Query body) {
        Query query = QueryReader.with(insert.commonTable(), insert.RECURSIVE() != null, body);
        return switch (destination) {
            case IntoTableContext table -> new WriteStatement.Write(intoTable(table), query);
            case IntoDirectoryContext directory -> new WriteStatement.Write(intoDirectory(directory), query);
            default -> throw Tokens.unknown(destination);
        };
    }

    private static WriteStatement.Destination intoTable(IntoTableContext table) {
        PartitionSpec partition = ClauseReader.openPartition(table.partitionSpec());
        boolean overwrite = table.OVERWRITE() != null;
        boolean ifNotExists = table.ifNotExists() != null;
        if (ifNotExists && (!overwrite || partition.items().stream().anyMatch(PartitionSpec.Item::dynamic))) {
            throw ClauseReader.invalid(
                    table, "IF NOT EXISTS needs INSERT OVERWRITE and a value for each partition column.");
        }
        return new WriteStatement.IntoTable(
                Tokens.parts(table.qualifiedName()),
                overwrite,
                partition,
                ifNotExists,
                Tokens.names(table.nameList()),
                table.NAME() != null);
    }

    private static WriteStatement.Destination intoDirectory(IntoDirectoryContext directory) {
        Map<String, String> options = ClauseReader.options(directory.optionList());
        String path = StorageReader.location(directory, ClauseReader.optionalText(directory.STRING()), options);
        if (path == null) {
            throw ClauseReader.invalid(directory, "Name the folder after DIRECTORY, in quotes.");
        }
        StorageClause storage =
                StorageReader.read(directory.provider(), options, directory.rowFormat(), directory.storedAs());
        if (storage instanceof StorageClause.Unspecified) {
            storage = new StorageClause.Hive(null, null, null, null, Map.of());
        }
        return new WriteStatement.IntoDirectory(path, directory.LOCAL() != null, storage);
    }
}
