package io.skep.engine.parser;

import io.skep.engine.parser.grammar.SqlGrammar.ChangeDatabasePropertiesContext;
import io.skep.engine.parser.grammar.SqlGrammar.CommentOnDatabaseContext;
import io.skep.engine.parser.grammar.SqlGrammar.CreateDatabaseContext;
import io.skep.engine.parser.grammar.SqlGrammar.DatabaseStatementContext;
import io.skep.engine.parser.grammar.SqlGrammar.DropDatabaseContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetDatabaseLocationContext;
import io.skep.engine.parser.grammar.SqlGrammar.UseContext;
import io.skep.engine.syntax.DatabaseStatement;
import io.skep.engine.syntax.PropertyChange;
import io.skep.engine.syntax.Statement;
import java.util.List;
import java.util.Map;

/** Reads the statements on databases. */
final class DatabaseReader {
    private DatabaseReader() {}

    static Statement read(DatabaseStatementContext statement) {
        return switch (statement) {
            case UseContext use -> new DatabaseStatement.Use(Tokens.parts(use.qualifiedName()));
            case CreateDatabaseContext create -> create(create);
            case DropDatabaseContext drop ->
                new DatabaseStatement.Drop(
                        Tokens.parts(drop.qualifiedName()), drop.ifExists() != null, drop.CASCADE() != null);
            case ChangeDatabasePropertiesContext alter ->
                new DatabaseStatement.ChangeProperties(Tokens.parts(alter.qualifiedName()), change(alter));
            case SetDatabaseLocationContext alter ->
                new DatabaseStatement.SetLocation(
                        Tokens.parts(alter.qualifiedName()),
                        ClauseReader.text(alter.location().STRING()));
            case CommentOnDatabaseContext comment ->
                new DatabaseStatement.ChangeProperties(
                        Tokens.parts(comment.qualifiedName()),
                        PropertyChange.ofComment(ClauseReader.optionalText(comment.STRING())));
            default -> throw Tokens.unknown(statement);
        };
    }

    private static Statement create(CreateDatabaseContext create) {
        return new DatabaseStatement.Create(
                Tokens.parts(create.qualifiedName()),
                create.ifNotExists() != null,
                ClauseReader.optionalComment(ClauseReader.atMostOne(create.comment(), "COMMENT")),
                ClauseReader.optionalLocation(ClauseReader.atMostOne(create.location(), "LOCATION")),
                ClauseReader.properties(ClauseReader.atMostOne(create.properties(), "WITH DBPROPERTIES")));
    }

    private static PropertyChange change(ChangeDatabasePropertiesContext alter) {
        return alter.SET() != null
                ? new PropertyChange(ClauseReader.properties(alter.properties()), List.of())
                : new PropertyChange(Map.of(), ClauseReader.keys(alter.properties()));
    }
}
