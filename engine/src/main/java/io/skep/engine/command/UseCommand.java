package io.skep.engine.command;

import io.skep.engine.syntax.Statement;
import java.util.List;

/** {@code USE}: changes the current database. */
record UseCommand(Statement.Use statement, StatementContext context) implements Command {
    private static final String CATALOG = "spark_catalog";

    @Override
    public List<Row> run() {
        List<String> name = statement.name();
        List<String> database = name.getFirst().equalsIgnoreCase(CATALOG) ? name.subList(1, name.size()) : name;
        if (!database.isEmpty()) {
            context.session().useDatabase(String.join(".", database));
        }
        return List.of();
    }
}
