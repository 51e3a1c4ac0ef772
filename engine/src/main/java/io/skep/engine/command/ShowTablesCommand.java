package io.skep.engine.command;

import io.skep.engine.syntax.Statement;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.util.List;

/** {@code SHOW TABLES} and {@code SHOW VIEWS}, in Hive's shape or Spark's. */
record ShowTablesCommand(Statement.ShowTables statement, StatementContext context) implements Command {
    @Override
    public StructType schema() {
        if (context.wantsHiveShapes()) {
            return Command.textColumns("tab_name");
        }
        return new StructType(List.of(
                new Field("namespace", SimpleType.STRING, false),
                new Field(statement.viewsOnly() ? "viewName" : "tableName", SimpleType.STRING, false),
                new Field("isTemporary", SimpleType.BOOLEAN, false)));
    }

    @Override
    public List<Row> run() {
        return NamePattern.matching(statement.pattern(), context.session().viewNames())
                .map(name -> context.wantsHiveShapes() ? Row.of(name) : Row.of("", name, true))
                .toList();
    }
}
