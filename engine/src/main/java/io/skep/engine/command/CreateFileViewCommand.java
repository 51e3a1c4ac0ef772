package io.skep.engine.command;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.syntax.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** {@code CREATE TEMPORARY VIEW name USING format OPTIONS (path '...')}. */
record CreateFileViewCommand(Statement.CreateFileView statement, StatementContext context) implements Command {
    @Override
    public List<Row> run() {
        FileFormat format = context.formats().require(statement.format());
        Map<String, String> options = new HashMap<>(statement.options());
        String path = options.remove("path");
        if (path == null) {
            throw new SkepException(
                    ErrorClass.UNABLE_TO_INFER_SCHEMA,
                    "The view `%s` names no files. Add OPTIONS (path '...').".formatted(statement.name()));
        }
        TemporaryView.OfFiles view = new TemporaryView.OfFiles(format, path, Map.copyOf(options), statement.schema());
        // A wrong path should fail now, and not at the first query.
        context.open(view);
        context.session().putView(statement.name(), view, statement.replace());
        return List.of();
    }
}
