package io.skep.engine.parser;

import io.skep.engine.parser.grammar.SqlGrammar.AlterContext;
import io.skep.engine.parser.grammar.SqlGrammar.AnalyzeDatabaseContext;
import io.skep.engine.parser.grammar.SqlGrammar.AnalyzeTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.CommentOnTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.CreateTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.CreateTableLikeContext;
import io.skep.engine.parser.grammar.SqlGrammar.DropTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.RecoverPartitionsContext;
import io.skep.engine.parser.grammar.SqlGrammar.RefreshPathContext;
import io.skep.engine.parser.grammar.SqlGrammar.RefreshTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.RepairContext;
import io.skep.engine.parser.grammar.SqlGrammar.TableStatementContext;
import io.skep.engine.syntax.Alteration;
import io.skep.engine.syntax.PropertyChange;
import io.skep.engine.syntax.Statement;
import io.skep.engine.syntax.TableStatement;

/** Reads the statements on tables. */
final class TableReader {
    private TableReader() {}

    static Statement read(TableStatementContext statement) {
        return switch (statement) {
            case CreateTableContext create -> CreateTableReader.read(create);
            case CreateTableLikeContext create -> CreateTableReader.read(create);
            case DropTableContext drop ->
                new TableStatement.Drop(Tokens.parts(drop.qualifiedName()), drop.ifExists() != null);
            case AlterContext alter
            when alter.alteration() instanceof RecoverPartitionsContext ->
                new TableStatement.Repair(Tokens.parts(alter.qualifiedName()), true, false);
            case AlterContext alter ->
                new TableStatement.Alter(
                        Tokens.parts(alter.qualifiedName()), alter.VIEW() != null, AlterationReader.read(alter));
            case CommentOnTableContext comment -> comment(comment);
            case RepairContext repair ->
                new TableStatement.Repair(
                        Tokens.parts(repair.qualifiedName()),
                        repair.DROP() == null,
                        repair.DROP() != null || repair.SYNC() != null);
            case AnalyzeTableContext analyze -> analyze(analyze);
            case AnalyzeDatabaseContext analyze ->
                new TableStatement.AnalyzeDatabase(
                        ClauseReader.database(analyze.inDatabase()), analyze.NOSCAN() == null);
            case RefreshTableContext refresh -> new TableStatement.Refresh(Tokens.parts(refresh.qualifiedName()));
            case RefreshPathContext refresh -> new TableStatement.RefreshPath(ClauseReader.text(refresh.STRING()));
            default -> throw Tokens.unknown(statement);
        };
    }

    private static Statement comment(CommentOnTableContext comment) {
        PropertyChange change = PropertyChange.ofComment(ClauseReader.optionalText(comment.STRING()));
        return new TableStatement.Alter(
                Tokens.parts(comment.qualifiedName()), false, new Alteration.ChangeProperties(change));
    }

    private static Statement analyze(AnalyzeTableContext analyze) {
        return new TableStatement.Analyze(
                Tokens.parts(analyze.qualifiedName()),
                ClauseReader.openPartition(analyze.partitionSpec()),
                analyze.NOSCAN() == null,
                analyze.ALL() != null,
                analyze.anyName().stream().map(Tokens::name).toList());
    }
}
