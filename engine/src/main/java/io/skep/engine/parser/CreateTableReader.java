package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.parser.grammar.SqlGrammar.BucketClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.ClusterClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.ColumnDefinitionContext;
import io.skep.engine.parser.grammar.SqlGrammar.ColumnDefinitionsContext;
import io.skep.engine.parser.grammar.SqlGrammar.ColumnOptionContext;
import io.skep.engine.parser.grammar.SqlGrammar.CommentClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.CommentOptionContext;
import io.skep.engine.parser.grammar.SqlGrammar.CreateTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.CreateTableLikeContext;
import io.skep.engine.parser.grammar.SqlGrammar.DefaultOptionContext;
import io.skep.engine.parser.grammar.SqlGrammar.LocationClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.NotNullOptionContext;
import io.skep.engine.parser.grammar.SqlGrammar.OptionsClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.PartitionClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.PartitionColumnContext;
import io.skep.engine.parser.grammar.SqlGrammar.PlaceOptionContext;
import io.skep.engine.parser.grammar.SqlGrammar.PropertiesClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.ProviderContext;
import io.skep.engine.parser.grammar.SqlGrammar.QualifiedNameContext;
import io.skep.engine.parser.grammar.SqlGrammar.RowFormatClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.SortColumnContext;
import io.skep.engine.parser.grammar.SqlGrammar.StoredAsClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.TableClauseContext;
import io.skep.engine.parser.grammar.SqlGrammar.TableHeaderContext;
import io.skep.engine.parser.grammar.SqlGrammar.TableStatementContext;
import io.skep.engine.syntax.ColumnDefinition;
import io.skep.engine.syntax.Query;
import io.skep.engine.syntax.Statement;
import io.skep.engine.syntax.TableStatement;
import io.skep.engine.syntax.ViewStatement;
import io.skep.engine.syntax.WhenTaken;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads CREATE TABLE, whose clauses come in any order. */
final class CreateTableReader {
    private final TableStatementContext statement;
    private final @Nullable ProviderContext provider;

    private CreateTableReader(TableStatementContext statement, @Nullable ProviderContext provider) {
        this.statement = statement;
        this.provider = provider;
    }

    static Statement read(CreateTableContext create) {
        CreateTableReader reader = new CreateTableReader(create, create.provider());
        if (create.tableHeader().temporary() != null) {
            return reader.temporaryTable(create);
        }
        List<ColumnDefinition> columns = new ArrayList<>(columns(create.columnDefinitions()));
        columns.addAll(reader.typedPartitionColumns());
        if (create.query() != null && !columns.isEmpty()) {
            throw ClauseReader.invalid(
                    create,
                    "A table takes the types of its query. Remove the columns, and name any partition columns.");
        }
        Query query = create.query() == null ? null : QueryReader.read(create.query());
        return new TableStatement.Create(header(create.tableHeader()), List.copyOf(columns), reader.clauses(), query);
    }

    static Statement read(CreateTableLikeContext create) {
        Tokens.refuse(create.tableHeader().temporary(), "temporary tables; use CREATE TEMPORARY VIEW");
        TableStatement.Clauses clauses = new CreateTableReader(create, create.provider()).clauses();
        if (!clauses.partitionColumns().isEmpty() || clauses.buckets() != null) {
            throw ClauseReader.invalid(create, "A table made with LIKE takes its partitions and buckets from there.");
        }
        return new TableStatement.CreateLike(header(create.tableHeader()), Tokens.parts(create.source), clauses);
    }

    static List<ColumnDefinition> columns(@Nullable ColumnDefinitionsContext list) {
        return list == null
                ? List.of()
                : list.columnDefinition().stream()
                        .map(CreateTableReader::column)
                        .toList();
    }

    static ColumnDefinition column(ColumnDefinitionContext column) {
        Tokens.refuse(option(column, PlaceOptionContext.class), "FIRST and AFTER; a new column comes last");
        CommentOptionContext comment = option(column, CommentOptionContext.class);
        DefaultOptionContext byDefault = option(column, DefaultOptionContext.class);
        return new ColumnDefinition(
                Tokens.name(column.anyName()),
                TypeReader.read(column.type()),
                option(column, NotNullOptionContext.class) == null,
                comment == null ? null : ClauseReader.comment(comment.comment()),
                byDefault == null ? null : ClauseReader.source(byDefault.expression()));
    }

    private static <T extends ColumnOptionContext> @Nullable T option(ColumnDefinitionContext column, Class<T> kind) {
        List<T> options = column.getRuleContexts(kind);
        if (options.size() > 1) {
            throw Tokens.error(
                    options.get(1),
                    ErrorClass.CREATE_TABLE_COLUMN_DESCRIPTOR_DUPLICATE,
                    "The column `%s` has this clause twice.".formatted(Tokens.name(column.anyName())));
        }
        return options.isEmpty() ? null : options.getFirst();
    }

    private static TableStatement.Header header(TableHeaderContext header) {
        return new TableStatement.Header(
                Tokens.parts(header.qualifiedName()),
                ClauseReader.whenTaken(header, header.REPLACE() != null, header.ifNotExists() != null),
                header.CREATE() == null,
                header.EXTERNAL() != null);
    }

    /** Spark takes CREATE TEMPORARY TABLE with USING for a temporary view, and has no other. */
    private Statement temporaryTable(CreateTableContext create) {
        if (provider == null || create.query() != null) {
            throw Tokens.unsupported(create, "temporary tables; use CREATE TEMPORARY VIEW");
        }
        QualifiedNameContext name = create.tableHeader().qualifiedName();
        ViewReader.requireUnqualified(name);
        List<Field> fields = columns(create.columnDefinitions()).stream()
                .map(column -> new Field(column.name(), column.type(), true))
                .toList();
        Map<String, String> options = new TreeMap<>(options());
        String location = clauses().location();
        if (location != null) {
            options.put("path", location);
        }
        return new ViewStatement.CreateOverFiles(
                new ViewStatement.Header(Tokens.parts(name), ViewStatement.Lifetime.TEMPORARY, WhenTaken.FAIL),
                fields.isEmpty() ? null : new StructType(fields),
                ClauseReader.provider(provider),
                options);
    }

    private TableStatement.Clauses clauses() {
        RowFormatClauseContext rowFormat = clause(RowFormatClauseContext.class, "ROW FORMAT");
        StoredAsClauseContext storedAs = clause(StoredAsClauseContext.class, "STORED AS");
        LocationClauseContext location = clause(LocationClauseContext.class, "LOCATION");
        CommentClauseContext comment = clause(CommentClauseContext.class, "COMMENT");
        PropertiesClauseContext properties = clause(PropertiesClauseContext.class, "TBLPROPERTIES");
        Tokens.refuse(clause(ClusterClauseContext.class, "CLUSTER BY"), "CLUSTER BY on a table; use PARTITIONED BY");
        Map<String, String> options = options();
        return new TableStatement.Clauses(
                StorageReader.read(
                        provider,
                        options,
                        rowFormat == null ? null : rowFormat.rowFormat(),
                        storedAs == null ? null : storedAs.storedAs()),
                partitionColumns().stream()
                        .map(column -> Tokens.name(column.anyName()))
                        .toList(),
                buckets(),
                StorageReader.location(
                        statement,
                        location == null ? null : ClauseReader.optionalLocation(location.location()),
                        options),
                comment == null ? null : ClauseReader.comment(comment.comment()),
                ClauseReader.tableProperties(properties == null ? null : properties.tableProperties()));
    }

    private Map<String, String> options() {
        OptionsClauseContext clause = clause(OptionsClauseContext.class, "OPTIONS");
        return ClauseReader.options(clause == null ? null : clause.optionList());
    }

    private List<PartitionColumnContext> partitionColumns() {
        PartitionClauseContext clause = clause(PartitionClauseContext.class, "PARTITIONED BY");
        List<PartitionColumnContext> columns = clause == null ? List.of() : clause.partitionColumn();
        for (PartitionColumnContext column : columns) {
            if (column.expressions() != null) {
                throw Tokens.error(
                        column,
                        ErrorClass.UNSUPPORTED_PARTITION_TRANSFORM,
                        "A table is partitioned by columns. Store the value of the expression in one.");
            }
            if ((column.type() == null) != (columns.getFirst().type() == null)) {
                throw ClauseReader.invalid(column, "Give a type to every partition column, or to none.");
            }
        }
        return columns;
    }

    private List<ColumnDefinition> typedPartitionColumns() {
        return partitionColumns().stream()
                .filter(column -> column.type() != null)
                .map(column -> new ColumnDefinition(
                        Tokens.name(column.anyName()),
                        TypeReader.read(column.type()),
                        true,
                        ClauseReader.optionalComment(column.comment()),
                        null))
                .toList();
    }

    private TableStatement.@Nullable Buckets buckets() {
        BucketClauseContext clause = clause(BucketClauseContext.class, "CLUSTERED BY");
        if (clause == null) {
            return null;
        }
        String digits = clause.INTEGER().getText();
        int count = digits.length() > 6 ? Integer.MAX_VALUE : Integer.parseInt(digits);
        if (count < 1 || count > 100_000) {
            throw Tokens.error(clause, ErrorClass.INVALID_BUCKET_COUNT, "A table has from 1 to 100000 buckets.");
        }
        List<String> sortColumns = new ArrayList<>();
        for (SortColumnContext column : clause.sortColumn()) {
            if (column.DESC() != null) {
                throw ClauseReader.invalid(column, "Buckets are sorted only in ascending order. Remove DESC.");
            }
            sortColumns.add(Tokens.name(column.anyName()));
        }
        return new TableStatement.Buckets(count, Tokens.names(clause.nameList()), List.copyOf(sortColumns));
    }

    private <T extends TableClauseContext> @Nullable T clause(Class<T> kind, String keywords) {
        return ClauseReader.atMostOne(statement.getRuleContexts(kind), keywords);
    }
}
