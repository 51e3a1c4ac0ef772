package io.skep.engine.command;

import io.skep.engine.syntax.Statement;
import java.util.List;

/** {@code RESET}: gives one setting, or all, the value that the server started with. */
public record ResetCommand(Statement.ResetSetting statement, StatementContext context) implements Command {
    @Override
    public List<Row> run() {
        if (statement.key() == null) {
            context.session().resetAll();
        } else {
            context.session().reset(statement.key());
        }
        return List.of();
    }
}
