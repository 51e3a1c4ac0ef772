package io.skep.engine.command;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.syntax.Statement;
import java.util.List;

/** {@code DROP VIEW}. */
record DropViewCommand(Statement.DropView statement, StatementContext context) implements Command {
    @Override
    public List<Row> run() {
        List<String> name = statement.name();
        boolean dropped = name.size() == 1 && context.session().dropView(name.getFirst());
        if (!dropped && !statement.ifExists()) {
            throw new SkepException(
                    ErrorClass.TABLE_OR_VIEW_NOT_FOUND,
                    "There is no view `%s` to drop. DROP VIEW IF EXISTS allows that."
                            .formatted(String.join(".", name)));
        }
        return List.of();
    }
}
