package io.skep.engine.analyzer;

import io.skep.engine.error.SkepException;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.plan.Plan;
import io.skep.engine.syntax.Query;

/** Turns the queries of one statement into plans. */
@SuppressWarnings("DoNotCallSuggester")
public final class Analyzer {
    public Analyzer(
            Relations relations, FunctionRegistry functions, QueryEnvironment environment, ColumnFactory columns) {}

    /** The plan's columns have the names, types and nullability that Spark reports. */
    public Plan analyze(Query query) {
        throw SkepException.unsupported("queries");
    }
}
