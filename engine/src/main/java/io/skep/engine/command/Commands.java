package io.skep.engine.command;

import io.skep.engine.error.SkepException;
import io.skep.engine.execution.ExecutionResources;
import io.skep.engine.syntax.Statement;
import io.skep.engine.syntax.WriteStatement;

/** Finds the command for a statement. */
public final class Commands {
    private Commands() {}

    /** A query is no command. */
    public static Command of(Statement statement, StatementContext context, ExecutionResources resources) {
        return switch (statement) {
            case Statement.Select select -> throw new IllegalArgumentException("A query is no command");
            case WriteStatement write -> throw SkepException.unsupported("statements that write");
            case Statement.Explain explain -> new ExplainCommand(explain, context, resources);
            case Statement.SetSetting set -> new SetCommand(set, context);
            case Statement.ResetSetting reset -> new ResetCommand(reset, context);
            case Statement.Use use -> new UseCommand(use, context);
            case Statement.CreateTemporaryView create -> new CreateViewCommand(create, context);
            case Statement.CreateFileView create -> new CreateFileViewCommand(create, context);
            case Statement.DropView drop -> new DropViewCommand(drop, context);
            case Statement.ShowTables show -> new ShowTablesCommand(show, context);
            case Statement.ShowDatabases show -> new ShowDatabasesCommand(show, context);
            case Statement.Describe describe -> new DescribeCommand(describe, context);
        };
    }
}
