package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.parser.grammar.SqlGrammar.CreateFileViewContext;
import io.skep.engine.parser.grammar.SqlGrammar.CreateViewContext;
import io.skep.engine.parser.grammar.SqlGrammar.DescribeQueryContext;
import io.skep.engine.parser.grammar.SqlGrammar.DescribeTableContext;
import io.skep.engine.parser.grammar.SqlGrammar.DropViewContext;
import io.skep.engine.parser.grammar.SqlGrammar.ExplainContext;
import io.skep.engine.parser.grammar.SqlGrammar.OptionContext;
import io.skep.engine.parser.grammar.SqlGrammar.OptionListContext;
import io.skep.engine.parser.grammar.SqlGrammar.QualifiedNameContext;
import io.skep.engine.parser.grammar.SqlGrammar.QueryStatementContext;
import io.skep.engine.parser.grammar.SqlGrammar.ResetSettingContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetCurrentContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetSettingContext;
import io.skep.engine.parser.grammar.SqlGrammar.SetTimeZoneContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowDatabasesContext;
import io.skep.engine.parser.grammar.SqlGrammar.ShowTablesContext;
import io.skep.engine.parser.grammar.SqlGrammar.StatementContext;
import io.skep.engine.parser.grammar.SqlGrammar.UseContext;
import io.skep.engine.parser.grammar.SqlGrammar.ViewHeaderContext;
import io.skep.engine.syntax.Statement;
import io.skep.engine.type.StructType;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads statements. */
final class StatementReader {
    private StatementReader() {}

    static Statement read(StatementContext statement) {
        return switch (statement) {
            case QueryStatementContext select -> new Statement.Select(QueryReader.read(select.query()));
            case ExplainContext explain -> new Statement.Explain(mode(explain), read(explain.statement()));
            case SetTimeZoneContext zone -> SettingReader.setTimeZone(zone);
            case SetSettingContext set -> SettingReader.set(set);
            case ResetSettingContext reset -> SettingReader.reset(reset);
            case SetCurrentContext set -> setCurrent(set);
            case UseContext use -> new Statement.Use(Tokens.parts(use.qualifiedName()));
            case CreateViewContext view -> createView(view);
            case CreateFileViewContext view -> createFileView(view);
            case DropViewContext drop -> new Statement.DropView(Tokens.parts(drop.qualifiedName()), drop.IF() != null);
            case ShowTablesContext show -> showTables(show);
            case ShowDatabasesContext show -> new Statement.ShowDatabases(pattern(show.STRING()));
            case DescribeTableContext describe -> new Statement.Describe(FromReader.table(describe.qualifiedName()));
            case DescribeQueryContext describe -> new Statement.Describe(QueryReader.read(describe.query()));
            default -> throw Tokens.unknown(statement);
        };
    }

    private static Statement.Explain.Mode mode(ExplainContext explain) {
        if (explain.CODEGEN() != null) {
            return Statement.Explain.Mode.CODEGEN;
        }
        boolean extended = explain.EXTENDED() != null || explain.COST() != null;
        return extended ? Statement.Explain.Mode.EXTENDED : Statement.Explain.Mode.SIMPLE;
    }

    private static Statement setCurrent(SetCurrentContext set) {
        if (set.CATALOG() != null) {
            throw Tokens.unsupported(set, "SET CATALOG");
        }
        return new Statement.Use(Tokens.parts(set.qualifiedName()));
    }

    private static Statement createView(CreateViewContext view) {
        ViewHeaderContext header = view.viewHeader();
        List<String> columns = view.viewColumn().stream().map(Tokens::name).toList();
        return new Statement.CreateTemporaryView(
                viewName(header), header.REPLACE() != null, columns, QueryReader.read(view.query()));
    }

    private static Statement createFileView(CreateFileViewContext view) {
        ViewHeaderContext header = view.viewHeader();
        StructType schema = view.field().isEmpty() ? null : TypeReader.struct(view.field());
        String format = String.join(".", Tokens.parts(view.qualifiedName()));
        return new Statement.CreateFileView(
                viewName(header), header.REPLACE() != null, schema, format, options(view.optionList()));
    }

    private static String viewName(ViewHeaderContext header) {
        if (header.GLOBAL() != null) {
            throw Tokens.unsupported(header, "global temporary views");
        }
        List<String> parts = Tokens.parts(header.qualifiedName());
        if (parts.size() > 1) {
            throw Tokens.error(
                    header.qualifiedName(),
                    ErrorClass.TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS,
                    "A temporary view belongs to no database. Name it just `%s`.".formatted(parts.getLast()));
        }
        return parts.getFirst();
    }

    private static Map<String, String> options(@Nullable OptionListContext list) {
        Map<String, String> options = new LinkedHashMap<>();
        for (OptionContext option : list == null ? List.<OptionContext>of() : list.option()) {
            String key = option.key != null
                    ? StringLiterals.text(option.key)
                    : String.join(".", Tokens.parts(option.qualifiedName()));
            String value = option.word != null
                    ? option.word.getText().toLowerCase(Locale.ROOT)
                    : StringLiterals.text(option.text);
            if (options.put(key.toLowerCase(Locale.ROOT), value) != null) {
                throw Tokens.error(option, ErrorClass.DUPLICATE_KEY, "The option `%s` is given twice.".formatted(key));
            }
        }
        return Collections.unmodifiableMap(options);
    }

    private static Statement showTables(ShowTablesContext show) {
        QualifiedNameContext database = show.qualifiedName();
        // Clients name the default database when they browse, and there is no other.
        if (database != null && !Tokens.parts(database).getLast().equalsIgnoreCase("default")) {
            throw Tokens.error(
                    database, ErrorClass.SCHEMA_NOT_FOUND, "There is no database %s.".formatted(database.getText()));
        }
        return new Statement.ShowTables(show.VIEWS() != null, pattern(show.STRING()));
    }

    private static @Nullable String pattern(@Nullable TerminalNode string) {
        return string == null ? null : StringLiterals.text(string.getSymbol());
    }
}
