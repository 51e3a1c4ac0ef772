package io.skep.engine.analyzer;

import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.setting.Settings;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a query is analyzed with, apart from the columns in scope.
 *
 * @param commonTables those in force, the innermost last
 * @param openViews the names of the views that this query is inside of
 */
record Context(
        Relations relations,
        FunctionRegistry functions,
        QueryEnvironment environment,
        ColumnFactory columns,
        List<CommonTable> commonTables,
        List<String> openViews) {
    Settings settings() {
        return environment.settings();
    }

    Context with(CommonTable table) {
        return new Context(relations, functions, environment, columns, append(commonTables, table), openViews);
    }

    /** A view has its own settings and names, and sees no common table of the query that uses it. */
    Context insideView(String name, Settings settings, Relations visible) {
        QueryEnvironment inside =
                new QueryEnvironment(settings, environment.startTime(), environment.user(), environment.database());
        return new Context(visible, functions, inside, columns, List.of(), append(openViews, name));
    }

    private static <T> List<T> append(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
