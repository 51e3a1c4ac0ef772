package io.skep.engine.command;

import io.skep.engine.catalog.Storage;
import io.skep.engine.catalog.Table;
import io.skep.engine.catalog.TableColumn;
import io.skep.engine.execution.QueryExecution;
import io.skep.engine.parser.SqlParser;
import io.skep.engine.plan.Plan;
import io.skep.engine.setting.Settings;
import io.skep.engine.source.Source;
import io.skep.engine.source.jdbc.JdbcOptions;
import io.skep.engine.source.jdbc.JdbcSource;
import io.skep.engine.source.jdbc.JdbcWriter;
import io.skep.engine.type.CharType;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table or temporary view {@code USING jdbc}, whose rows live in another database.
 *
 * @param schema the columns that it was created with, or null to take those that the database has
 */
public record JdbcTable(
        Map<String, String> options, @Nullable StructType schema) {
    /** Null if the table is one of files. */
    public static @Nullable JdbcTable of(Table table) {
        return table.storage() instanceof Storage.Using using && JdbcOptions.isProvider(using.provider())
                ? new JdbcTable(using.options(), TableColumn.schemaOf(table.columns()))
                : null;
    }

    /** Null if the name stands for anything else. */
    public static @Nullable JdbcTable named(List<String> name, Names names) {
        if (names.temporaryView(name) instanceof TemporaryView.OfJdbc view) {
            return view.table();
        }
        return names.find(name) instanceof Table table ? of(table) : null;
    }

    public Source open(Settings settings) {
        JdbcOptions given = new JdbcOptions(options, settings);
        String custom = given.text("customSchema");
        List<Field> overrides = custom == null
                ? List.of()
                : asRead((StructType) SqlParser.parseDataType("STRUCT<" + custom + ">"))
                        .fields();
        return JdbcSource.open(given, schema == null ? null : asRead(schema), overrides);
    }

    /** Runs the plan, whose columns are those of {@code columns} by place, and writes its rows. */
    public void write(JdbcWriter.Mode mode, StructType columns, Plan rows, StatementContext context) {
        JdbcWriter writer = new JdbcWriter(new JdbcOptions(options, context.settings()), asRead(columns));
        try (QueryExecution execution = context.execute(rows)) {
            context.countRowsWritten(writer.write(mode, execution::next));
        }
    }

    private static StructType asRead(StructType declared) {
        return (StructType) CharType.asStrings(declared);
    }
}
