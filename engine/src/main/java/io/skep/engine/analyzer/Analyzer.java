package io.skep.engine.analyzer;

import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.plan.Plan;
import io.skep.engine.syntax.Query;
import java.util.List;
import java.util.stream.Stream;

/** Turns the queries of one statement into plans. */
public final class Analyzer {
    private final Context context;

    public Analyzer(
            Relations relations, FunctionRegistry functions, QueryEnvironment environment, ColumnFactory columns) {
        this.context = new Context(relations, functions, environment, columns, new CharColumns(), List.of(), List.of());
    }

    /** The plan's columns have the names, types and nullability that Spark reports. */
    public Plan analyze(Query query) {
        return QueryAnalyzer.analyze(query, context, null).toPlan(context.columns());
    }

    /** The rows that an INSERT stores: a column for each of the target's, with values made to fit it. */
    public Plan analyzeInsert(Query query, InsertTarget target) {
        return new Inserts(target, context).analyze(query);
    }

    /** The name of every function, sorted: those of the registry, and those that the analyzer binds itself. */
    public static List<String> functionNames(FunctionRegistry functions) {
        return Stream.of(
                        functions.names(),
                        SpecialForms.names(),
                        Generator.names(),
                        Windows.names(),
                        List.of("range", "session_window", "sql_keywords"))
                .flatMap(List::stream)
                .distinct()
                .sorted()
                .toList();
    }
}
