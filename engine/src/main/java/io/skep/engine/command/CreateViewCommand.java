package io.skep.engine.command;

import io.skep.engine.analyzer.Relation;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Column;
import io.skep.engine.syntax.Statement;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** {@code CREATE TEMPORARY VIEW name AS query}. */
record CreateViewCommand(Statement.CreateTemporaryView statement, StatementContext context) implements Command {
    @Override
    public List<Row> run() {
        List<Column> columns = context.analyze(statement.query()).output();
        if (statement.replace() && context.hasUsed(statement.name())) {
            throw new SkepException(
                    ErrorClass.RECURSIVE_VIEW,
                    "The view `%s` would read from itself. Give the new view another name."
                            .formatted(statement.name()));
        }
        List<String> given = statement.columnNames();
        if (!given.isEmpty() && given.size() != columns.size()) {
            throw new SkepException(
                    ErrorClass.CREATE_VIEW_COLUMN_ARITY_MISMATCH,
                    given.size() > columns.size() ? "NOT_ENOUGH_DATA_COLUMNS" : "TOO_MANY_DATA_COLUMNS",
                    "The view `%s` names %d columns, but its query has %d."
                            .formatted(statement.name(), given.size(), columns.size()));
        }
        requireDistinct(given.isEmpty() ? columns.stream().map(Column::name).toList() : given);
        Relation.View view = new Relation.View(
                statement.query(), given, context.environment().settings());
        context.session().putView(statement.name(), new TemporaryView.OfQuery(view), statement.replace());
        return List.of();
    }

    private void requireDistinct(List<String> names) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : names) {
            if (!seen.add(name)) {
                throw new SkepException(
                        ErrorClass.COLUMN_ALREADY_EXISTS,
                        "The view `%s` would have two columns `%s`. Rename one.".formatted(statement.name(), name));
            }
        }
    }
}
