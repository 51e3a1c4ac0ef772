package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.parser.grammar.SqlGrammar.AddColumnsContext;
import io.skep.engine.parser.grammar.SqlGrammar.AddPartitionsContext;
import io.skep.engine.parser.grammar.SqlGrammar.AlterColumnsContext;
import io.skep.engine.parser.grammar.SqlGrammar.AlterContext;
import io.skep.engine.parser.grammar.SqlGrammar.AlterationContext;
import io.skep.engine.parser.grammar.SqlGrammar.ColumnChangeContext;
import io.skep.engine.parser.grammar.SqlGrammar.DropColumnsContext;
import io.skep.engine.parser.grammar.SqlGrammar.DropPartitionsContext;
import io.skep.engine.parser.grammar.SqlGrammar.NewPartitionContext;
import io.skep.engine.parser.grammar.SqlGrammar.PartitionSpecContext;
import io.skep.engine.parser.grammar.SqlGrammar.PropertiesContext;
import io.skep.engine.parser.grammar.SqlGrammar.RedefineColumnContext;
import io.skep.engine.parser.grammar.SqlGrammar.RenameColumnContext;
import io.skep.engine.parser.grammar.SqlGrammar.RenameContext;
import io.skep.engine.parser.grammar.SqlGrammar.RenamePartitionContext;
import io.skep.engine.parser.grammar.SqlGrammar.ReplaceColumnsContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetLocationContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetPropertiesContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetQueryContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetSchemaModeContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetSerdeContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetSerdePropertiesContext;
import io.skep.engine.parser.grammar.SqlGrammar.UnsetPropertiesContext;
import io.skep.engine.syntax.Alteration;
import io.skep.engine.syntax.ColumnDefinition;
import io.skep.engine.syntax.PropertyChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what ALTER TABLE and ALTER VIEW do. */
final class AlterationReader {
    private AlterationReader() {}

    static Alteration read(AlterContext alter) {
        Alteration alteration = read(alter.alteration());
        boolean fits = switch (alteration) {
            case Alteration.OfView ofView -> alter.VIEW() != null;
            case Alteration.OfDefinition ofDefinition -> alter.TABLE() != null;
            case Alteration.OfPartitions ofPartitions -> alter.TABLE() != null;
            case Alteration.Rename rename -> true;
            case Alteration.ChangeProperties change -> true;
        };
        if (!fits) {
            String other = alter.VIEW() != null ? "TABLE" : "VIEW";
            throw Tokens.error(
                    alter.alteration(), ErrorClass.PARSE_SYNTAX_ERROR, "Only ALTER %s can do that.".formatted(other));
        }
        return alteration;
    }

    private static Alteration read(AlterationContext alteration) {
        return switch (alteration) {
            case RenameContext rename -> new Alteration.Rename(Tokens.parts(rename.qualifiedName()));
            case SetPropertiesContext set ->
                new Alteration.ChangeProperties(
                        new PropertyChange(ClauseReader.tableProperties(set.tableProperties()), List.of()));
            case UnsetPropertiesContext unset ->
                new Alteration.ChangeProperties(new PropertyChange(Map.of(), ClauseReader.keys(unset.properties())));
            case AddPartitionsContext add ->
                new Alteration.AddPartitions(
                        add.newPartition().stream()
                                .map(AlterationReader::newPartition)
                                .toList(),
                        add.ifNotExists() != null);
            case DropPartitionsContext drop ->
                new Alteration.DropPartitions(
                        drop.partitionSpec().stream()
                                .map(ClauseReader::partition)
                                .toList(),
                        drop.ifExists() != null);
            case RenamePartitionContext rename ->
                new Alteration.RenamePartition(
                        ClauseReader.partition(rename.partitionSpec(0)),
                        ClauseReader.partition(rename.partitionSpec(1)));
            case AddColumnsContext add -> new Alteration.AddColumns(CreateTableReader.columns(add.columnDefinitions()));
            case ReplaceColumnsContext replace -> new Alteration.NeedsRewrite("REPLACE COLUMNS");
            case DropColumnsContext drop -> new Alteration.NeedsRewrite("DROP COLUMN");
            case RenameColumnContext rename -> new Alteration.NeedsRewrite("RENAME COLUMN");
            case AlterColumnsContext alter ->
                new Alteration.ChangeColumns(alter.columnChange().stream()
                        .map(AlterationReader::columnChange)
                        .toList());
            case RedefineColumnContext redefine -> redefine(redefine);
            case SetSerdeContext set ->
                setSerde(set.partitionSpec(), ClauseReader.text(set.STRING()), set.properties());
            case SetSerdePropertiesContext set -> setSerde(set.partitionSpec(), null, set.properties());
            case SetLocationContext set -> setLocation(set);
            case SetSchemaModeContext set -> new Alteration.SetSchemaMode(ViewReader.schemaMode(set.schemaMode()));
            case SetQueryContext set ->
                new Alteration.SetQuery(ClauseReader.source(set.query()), QueryReader.read(set.query()));
            default -> throw Tokens.unknown(alteration);
        };
    }

    private static Alteration.NewPartition newPartition(NewPartitionContext partition) {
        return new Alteration.NewPartition(
                ClauseReader.partition(partition.partitionSpec()), ClauseReader.optionalLocation(partition.location()));
    }

    private static Alteration.ColumnChange columnChange(ColumnChangeContext change) {
        List<String> name = Tokens.parts(change.qualifiedName());
        if (name.size() > 1) {
            throw Tokens.unsupported(change, "changing a field inside a column");
        }
        String column = name.getFirst();
        if (change.TYPE() != null) {
            return new Alteration.SetType(column, TypeReader.read(change.type()));
        }
        if (change.comment() != null) {
            return new Alteration.SetComment(column, ClauseReader.comment(change.comment()));
        }
        if (change.DEFAULT() != null) {
            return new Alteration.SetDefault(
                    column, change.SET() != null ? ClauseReader.source(change.expression()) : null);
        }
        if (change.DROP() != null) {
            return new Alteration.AllowNull(column);
        }
        throw Tokens.unsupported(change, change.SET() != null ? "SET NOT NULL" : "moving a column");
    }

    private static Alteration redefine(RedefineColumnContext redefine) {
        String column = Tokens.name(redefine.anyName());
        ColumnDefinition definition = CreateTableReader.column(redefine.columnDefinition());
        if (!definition.name().equalsIgnoreCase(column)) {
            return new Alteration.NeedsRewrite("RENAME COLUMN");
        }
        List<Alteration.ColumnChange> changes = new ArrayList<>();
        changes.add(new Alteration.SetType(column, definition.type()));
        if (definition.comment() != null) {
            changes.add(new Alteration.SetComment(column, definition.comment()));
        }
        if (definition.defaultValue() != null) {
            changes.add(new Alteration.SetDefault(column, definition.defaultValue()));
        }
        return new Alteration.ChangeColumns(List.copyOf(changes));
    }

    private static Alteration setSerde(
            @Nullable PartitionSpecContext partition, @Nullable String serde, @Nullable PropertiesContext properties) {
        Tokens.refuse(partition, "a SerDe for one partition");
        return new Alteration.SetSerde(serde, ClauseReader.serdeProperties(properties));
    }

    private static Alteration setLocation(SetLocationContext set) {
        String location = ClauseReader.text(set.location().STRING());
        return set.partitionSpec() == null
                ? new Alteration.SetLocation(location)
                : new Alteration.SetPartitionLocation(ClauseReader.partition(set.partitionSpec()), location);
    }
}
