package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.parser.grammar.SqlGrammar.DescribeDatabaseContext;
import io.skep.engine.parser.grammar.SqlGrammar.DescribeFunctionContext;
import io.skep.engine.parser.grammar.SqlGrammar.DescribeQueryContext;
import io.skep.engine.parser.grammar.SqlGrammar.DescribeTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.DescriptionContext;
import io.skep.engine.parser.grammar.SqlGrammar.LikePatternContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowCatalogsContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowColumnsContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowCreateTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowCurrentDatabaseContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowDatabasesContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowFunctionsContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowPartitionsContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowPropertiesContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowStatementContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowTableExtendedContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowTablesContext;
import io.skep.engine.parser.grammar.SqlLexer;
import io.skep.engine.syntax.DescribeStatement;
import io.skep.engine.syntax.ShowStatement;
import io.skep.engine.syntax.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads SHOW and DESCRIBE. */
final class ShowReader {
    private ShowReader() {}

    static Statement read(ShowStatementContext statement) {
        return switch (statement) {
            case ShowDatabasesContext show ->
                new ShowStatement.Databases(ClauseReader.database(show.inDatabase()), pattern(show.likePattern()));
            case ShowTablesContext show ->
                new ShowStatement.Tables(
                        show.VIEWS() != null, ClauseReader.database(show.inDatabase()), pattern(show.likePattern()));
            case ShowTableExtendedContext show ->
                new ShowStatement.TableExtended(
                        ClauseReader.database(show.inDatabase()),
                        ClauseReader.text(show.STRING()),
                        ClauseReader.partition(show.partitionSpec()));
            case ShowPropertiesContext show ->
                new ShowStatement.TableProperties(
                        Tokens.parts(show.qualifiedName()),
                        show.propertyKey() == null ? null : ClauseReader.key(show.propertyKey()));
            case ShowColumnsContext show ->
                new ShowStatement.Columns(Tokens.parts(show.qualifiedName()), ClauseReader.database(show.inDatabase()));
            case ShowPartitionsContext show ->
                new ShowStatement.Partitions(
                        Tokens.parts(show.qualifiedName()), ClauseReader.partition(show.partitionSpec()));
            case ShowCreateTableContext show -> new ShowStatement.CreateTable(Tokens.parts(show.qualifiedName()));
            case ShowFunctionsContext show -> functions(show);
            case ShowCurrentDatabaseContext show -> new ShowStatement.CurrentDatabase();
            case ShowCatalogsContext show -> new ShowStatement.Catalogs(pattern(show.likePattern()));
            default -> throw Tokens.unknown(statement);
        };
    }

    static Statement read(DescriptionContext description) {
        return switch (description) {
            case DescribeFunctionContext describe ->
                new DescribeStatement.OfFunction(functionName(describe), describe.EXTENDED() != null);
            case DescribeDatabaseContext describe ->
                new DescribeStatement.OfDatabase(Tokens.parts(describe.qualifiedName()), describe.EXTENDED() != null);
            case DescribeTableContext describe -> table(describe);
            case DescribeQueryContext describe -> new DescribeStatement.OfQuery(QueryReader.read(describe.query()));
            default -> throw Tokens.unknown(description);
        };
    }

    private static @Nullable String pattern(@Nullable LikePatternContext pattern) {
        return pattern == null ? null : ClauseReader.text(pattern.STRING());
    }

    private static Statement functions(ShowFunctionsContext show) {
        boolean user = show.SYSTEM() == null;
        boolean system = show.USER() == null;
        List<String> database = ClauseReader.database(show.inDatabase());
        if (show.qualifiedName() == null) {
            return new ShowStatement.Functions(user, system, database, pattern(show.likePattern()));
        }
        List<String> name = Tokens.parts(show.qualifiedName());
        List<String> qualifier = name.subList(0, name.size() - 1);
        return new ShowStatement.Functions(user, system, qualifier.isEmpty() ? database : qualifier, name.getLast());
    }

    private static List<String> functionName(DescribeFunctionContext describe) {
        if (describe.symbol == null) {
            return Tokens.parts(describe.qualifiedName());
        }
        boolean quoted = describe.symbol.getType() == SqlLexer.STRING;
        return List.of(quoted ? StringLiterals.text(describe.symbol) : describe.symbol.getText());
    }

    private static Statement table(DescribeTableContext describe) {
        List<String> name = Tokens.parts(describe.table);
        boolean extended = describe.EXTENDED() != null || describe.FORMATTED() != null;
        boolean json = describe.JSON() != null;
        if (json && !extended) {
            throw Tokens.error(describe, ErrorClass.DESCRIBE_JSON_NOT_EXTENDED, "AS JSON needs DESCRIBE EXTENDED.");
        }
        if (describe.column == null) {
            return new DescribeStatement.OfTable(
                    name, extended, ClauseReader.partition(describe.partitionSpec()), json);
        }
        if (json || describe.partitionSpec() != null) {
            throw Tokens.unsupported(describe, "PARTITION or AS JSON when a single column is described");
        }
        return new DescribeStatement.OfColumn(name, Tokens.parts(describe.column), extended);
    }
}
