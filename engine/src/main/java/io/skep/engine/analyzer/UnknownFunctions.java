package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.FunctionRegistry;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Says why a name is not a function that can be called here. */
final class UnknownFunctions {
    private static final Set<String> GENERATORS = Set.of(
            "explode",
            "explode_outer",
            "posexplode",
            "posexplode_outer",
            "inline",
            "inline_outer",
            "stack",
            "json_tuple");

    private static final Set<String> WINDOW_FUNCTIONS = Set.of(
            "row_number", "rank", "dense_rank", "percent_rank", "cume_dist", "ntile", "lag", "lead", "nth_value");

    private UnknownFunctions() {}

    static boolean isGenerator(String name) {
        return GENERATORS.contains(name);
    }

    static SkepException unsupportedGenerator(String name) {
        return SkepException.unsupported("generators such as " + Names.quote(name));
    }

    static SkepException explain(List<String> parts, FunctionRegistry functions) {
        String name = parts.getLast().toLowerCase(Locale.ROOT);
        String quoted = Names.quote(parts);
        if (isGenerator(name)) {
            return unsupportedGenerator(name);
        }
        if (WINDOW_FUNCTIONS.contains(name)) {
            return new SkepException(
                    ErrorClass.WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE, quoted + " is a window function, and needs OVER.");
        }
        if (name.equals("grouping") || name.equals("grouping_id")) {
            return new SkepException(
                    ErrorClass.UNSUPPORTED_GROUPING_EXPRESSION, quoted + " needs GROUPING SETS, ROLLUP or CUBE.");
        }
        if (name.equals("range")) {
            return new SkepException(ErrorClass.NOT_A_SCALAR_FUNCTION, quoted + " gives a table. Call it in FROM.");
        }
        List<String> known = Stream.concat(functions.names().stream(), SpecialForms.names().stream())
                .filter(function -> Character.isLetter(function.charAt(0)))
                .toList();
        return new SkepException(
                ErrorClass.UNRESOLVED_ROUTINE,
                "There is no function %s.%s".formatted(quoted, Names.suggest(name, known)));
    }
}
