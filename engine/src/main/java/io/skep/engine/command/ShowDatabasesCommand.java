package io.skep.engine.command;

import io.skep.engine.syntax.Statement;
import io.skep.engine.type.StructType;
import java.util.List;

/** {@code SHOW DATABASES}. */
record ShowDatabasesCommand(Statement.ShowDatabases statement, StatementContext context) implements Command {
    @Override
    public StructType schema() {
        return Command.textColumns("namespace");
    }

    @Override
    public List<Row> run() {
        return NamePattern.matching(statement.pattern(), context.session().databases())
                .map(name -> Row.of(name))
                .toList();
    }
}
