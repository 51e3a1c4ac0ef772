package io.skep.engine.command;

import io.skep.engine.syntax.Statement;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.util.List;

/** {@code DESCRIBE}: the columns of a view or a query. */
record DescribeCommand(Statement.Describe statement, StatementContext context) implements Command {
    @Override
    public StructType schema() {
        return new StructType(List.of(
                new Field("col_name", SimpleType.STRING, false),
                new Field("data_type", SimpleType.STRING, false),
                new Field("comment", SimpleType.STRING, true)));
    }

    @Override
    public List<Row> run() {
        return context.analyze(statement.query()).output().stream()
                .map(column -> Row.of(column.name(), column.type().simpleName(), null))
                .toList();
    }
}
