package io.skep.shell.command;

import io.skep.shell.format.TextWidth;
import io.skep.shell.session.Session;
import io.skep.shell.session.ShellException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What JDBC's {@link DatabaseMetaData} tells. */
final class MetadataCommands {
    private static final Set<Class<?>> PLAIN_ANSWERS = Set.of(String.class, boolean.class, int.class);
    private static final int NAME_WIDTH = 50;

    /** Without a database, a table is looked for in all of them. */
    private record Name(@Nullable String database, String table) {
        static Name of(String text) {
            String[] parts = text.replace("`", "").split("\\.", 2);
            return parts.length == 1 ? new Name(null, parts[0]) : new Name(parts[0], parts[1]);
        }
    }

    private interface Lookup {
        ResultSet find(DatabaseMetaData about, Name name) throws SQLException;
    }

    private final Session session;
    private final Interpreter interpreter;

    MetadataCommands(Session session, Interpreter interpreter) {
        this.session = session;
        this.interpreter = interpreter;
    }

    List<Command> list() {
        Command tables = lookup(
                "tables",
                "[PATTERN]",
                "List the tables",
                (about, name) -> about.getTables(null, name.database, name.table, null));
        Command columns = lookup(
                "columns",
                "TABLE",
                "List a table's columns",
                (about, name) -> about.getColumns(null, name.database, name.table, "%"));
        return List.of(
                tables,
                columns,
                new Command("describe", "TABLE", "The same as !columns", arguments -> {
                    if (arguments.required(0).equalsIgnoreCase("tables")) {
                        tables.action().run(new Arguments(tables, ""));
                    } else {
                        columns.action().run(arguments);
                    }
                }),
                lookup(
                        "primarykeys",
                        "TABLE",
                        "List a table's primary key",
                        (about, name) -> about.getPrimaryKeys(null, name.database, name.table)),
                lookup(
                        "importedkeys",
                        "TABLE",
                        "List a table's foreign keys",
                        (about, name) -> about.getImportedKeys(null, name.database, name.table)),
                lookup(
                        "exportedkeys",
                        "TABLE",
                        "List the foreign keys that point at a table",
                        (about, name) -> about.getExportedKeys(null, name.database, name.table)),
                lookup(
                        "indexes",
                        "TABLE",
                        "List a table's indexes",
                        (about, name) -> about.getIndexInfo(null, name.database, name.table, false, false)),
                lookup(
                        "procedures",
                        "[PATTERN]",
                        "List the procedures",
                        (about, name) -> about.getProcedures(null, name.database, name.table)),
                lookup("typeinfo", "", "List the types", (about, name) -> about.getTypeInfo()),
                new Command("dbinfo", "", "Show what the driver says of the server", arguments -> showAll()),
                new Command("metadata", "METHOD [ARGUMENT]...", "Call a method of DatabaseMetaData", this::call),
                new Command("nativesql", "SQL", "Show a statement as the driver would send it", this::showNative),
                new Command("dropall", "", "Drop every table of the current database", arguments -> dropAll()));
    }

    private Command lookup(String name, String parameters, String summary, Lookup lookup) {
        return new Command(name, parameters, summary, arguments -> {
            String given = parameters.equals("TABLE")
                    ? arguments.required(0)
                    : arguments.optional(0).orElse("%");
            session.runner().print(lookup.find(about(), Name.of(given)));
        });
    }

    private void showAll() throws SQLException {
        DatabaseMetaData about = about();
        List<Method> questions = Arrays.stream(DatabaseMetaData.class.getDeclaredMethods())
                .filter(method -> method.getParameterCount() == 0 && PLAIN_ANSWERS.contains(method.getReturnType()))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
        for (Method question : questions) {
            String answer;
            try {
                answer = String.valueOf(invoke(about, question));
            } catch (SQLException unsupported) {
                answer = "(not told)";
            }
            session.output().result(TextWidth.pad(question.getName(), NAME_WIDTH) + answer);
        }
    }

    private void call(Arguments arguments) throws SQLException {
        String name = arguments.required(0);
        List<String> words = arguments.words().subList(1, arguments.words().size());
        Method method = Arrays.stream(DatabaseMetaData.class.getDeclaredMethods())
                .filter(known -> known.getName().equalsIgnoreCase(name) && known.getParameterCount() == words.size())
                .findFirst()
                .orElseThrow(() -> new ShellException(
                        "DatabaseMetaData has no method %s of %d arguments.".formatted(name, words.size())));
        @Nullable Object[] values = new Object[words.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = convert(words.get(i), method.getParameterTypes()[i]);
        }
        Object answer = invoke(about(), method, values);
        if (answer instanceof ResultSet rows) {
            session.runner().print(rows);
        } else {
            session.output().result(String.valueOf(answer));
        }
    }

    private static @Nullable Object convert(String word, Class<?> type) {
        if (word.equals("null") && !type.isPrimitive()) {
            return null;
        } else if (type == String.class) {
            return word;
        } else if (type == String[].class) {
            return word.split(",", -1);
        } else if (type == boolean.class && word.matches("true|false")) {
            return Boolean.valueOf(word);
        } else if (type == int.class && word.matches("-?\\d{1,9}")) {
            return Integer.valueOf(word);
        }
        throw new ShellException("'" + word + "' is no " + type.getSimpleName() + ".");
    }

    private static @Nullable Object invoke(DatabaseMetaData about, Method method, @Nullable Object... values)
            throws SQLException {
        try {
            return method.invoke(about, values);
        } catch (InvocationTargetException failure) {
            throw failure.getCause() instanceof SQLException sql ? sql : new SQLException(failure.getCause());
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private void showNative(Arguments arguments) throws SQLException {
        session.output().result(session.connections().current().nativeSQL(arguments.sql()));
    }

    private void dropAll() throws SQLException {
        String database = session.connections().current().getSchema();
        String answer = interpreter.user().ask("Drop every table of the database " + database + "? (y/n) ");
        if (!answer.strip().toLowerCase(Locale.ROOT).matches("y|yes")) {
            throw new ShellException("Nothing was dropped, since the answer was not y.");
        }
        List<String> tables = new ArrayList<>();
        try (ResultSet rows = about().getTables(null, database, "%", new String[] {"TABLE"})) {
            while (rows.next()) {
                // The name of the database was a pattern, in which _ matches others too.
                if (database == null || database.equalsIgnoreCase(rows.getString("TABLE_SCHEM"))) {
                    tables.add(rows.getString("TABLE_NAME"));
                }
            }
        }
        String prefix = database == null ? "" : quoted(database) + ".";
        for (String table : tables) {
            session.runner().run(session.connections().current(), "DROP TABLE " + prefix + quoted(table));
        }
    }

    private String quoted(String name) throws SQLException {
        String quote = about().getIdentifierQuoteString().strip();
        return quote + name.replace(quote, quote + quote) + quote;
    }

    private DatabaseMetaData about() throws SQLException {
        return session.connections().current().getMetaData();
    }
}
