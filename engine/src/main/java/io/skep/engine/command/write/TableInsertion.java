package io.skep.engine.command.write;

import io.skep.engine.analyzer.InsertTarget;
import io.skep.engine.catalog.Storage;
import io.skep.engine.catalog.Table;
import io.skep.engine.catalog.TableColumn;
import io.skep.engine.command.PartitionSpecs;
import io.skep.engine.command.StatementContext;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.parser.SqlParser;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.OverwriteMode;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.storage.Transaction;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import io.skep.engine.syntax.WriteStatement;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** INSERT INTO and INSERT OVERWRITE of a table of files. */
final class TableInsertion implements Insertion {
    private static final Expr NULL = new Expr.Constant(SimpleType.VOID, null);

    private final WriteStatement.IntoTable into;
    private final Table table;
    private final TableUpdate update;
    private final StatementContext context;
    /** The values that the PARTITION clause gives, by the place of their partition column. */
    private final SortedMap<Integer, String> fixed;

    private final RowWriter writer;

    TableInsertion(
            WriteStatement.IntoTable into, Table table, Query query, TableUpdate update, StatementContext context) {
        this.into = into;
        this.table = table;
        this.update = update;
        this.context = context;
        this.fixed = new PartitionSpecs(table, context).given(into.partition());
        checkPartitionClause();
        InsertTarget target = new InsertTarget(table.name().quoted(), slots(), into.columns(), into.byName());
        this.writer = new RowWriter(table, context.analyzeInsert(query, target), fixed, context);
    }

    @Override
    public void run(Transaction transaction) {
        List<String> only = namesOnePartition() ? List.copyOf(fixed.values()) : null;
        if (only != null && into.ifNotExists() && context.catalog().partition(table.name(), only) != null) {
            return;
        }
        List<StagedFile> files = writer.write(transaction, into.overwrite());
        if (into.overwrite()) {
            if (only != null) {
                update.empty(only);
            } else if (overwriteMode() == OverwriteMode.STATIC) {
                update.dropMatching(fixed);
            }
            files.forEach(file -> update.empty(file.partition()));
        }
        if (only != null) {
            update.keep(only);
        }
        files.forEach(update::add);
    }

    /** A table without partitions counts as one. */
    private boolean namesOnePartition() {
        return fixed.size() == table.partitionColumns().size();
    }

    private OverwriteMode overwriteMode() {
        return table.storage() instanceof Storage.Hive
                ? OverwriteMode.DYNAMIC
                : new FileOptions(table.format().options(), context.settings())
                        .get("partitionOverwriteMode", EngineSettings.PARTITION_OVERWRITE_MODE);
    }

    private void checkPartitionClause() {
        if (into.ifNotExists() && !(namesOnePartition() && table.isPartitioned())) {
            throw SkepException.unsupported("IF NOT EXISTS unless the PARTITION clause gives every value");
        }
        int given = into.partition().items().size();
        if (given > 0 && given < table.partitionColumns().size()) {
            throw invalidClause("must name each of: " + String.join(", ", table.partitionColumnNames()));
        }
        if (!fixed.isEmpty() && fixed.lastKey() >= fixed.size()) {
            throw invalidClause("cannot give a value after a column that has none");
        }
        if (into.partition().items().stream().anyMatch(item -> "".equals(item.value()))) {
            throw invalidClause("cannot give an empty value");
        }
        boolean strict = context.settings()
                .get(EngineSettings.HIVE_DYNAMIC_PARTITION_MODE)
                .equalsIgnoreCase("strict");
        if (strict && fixed.isEmpty() && table.isPartitioned() && table.storage() instanceof Storage.Hive) {
            throw invalidClause("must give a value, unless hive.exec.dynamic.partition.mode is nonstrict");
        }
    }

    private SkepException invalidClause(String reason) {
        return new SkepException(
                ErrorClass.INVALID_PARTITION_SPEC,
                "The PARTITION clause for %s %s.".formatted(table.name().quoted(), reason));
    }

    private List<InsertTarget.Slot> slots() {
        List<InsertTarget.Slot> slots = new ArrayList<>();
        for (TableColumn column : table.columns()) {
            boolean isFixed =
                    fixed.containsKey(slots.size() - table.dataColumns().size());
            // A fixed value goes straight into the folder's name, so its column need hold nothing.
            Expr fallback =
                    isFixed || column.defaultValue() == null ? NULL : SqlParser.parseExpression(column.defaultValue());
            Field field = new Field(column.name(), column.type(), column.nullable() || isFixed);
            slots.add(new InsertTarget.Slot(field, isFixed, fallback));
        }
        return slots;
    }
}
