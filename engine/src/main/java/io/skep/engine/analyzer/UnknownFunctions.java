package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.FunctionRegistry;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says why a name is not a function that can be called here. */
final class UnknownFunctions {
    /** Spark has these functions, so they are no slips of the user's. */
    private static final Set<String> MISSING = Set.of("""
            collate collation collations collect_union counter_diff current_path from_base32 hmac
            jaro_winkler_similarity measure python_worker_logs time_bucket timestamp_nanos to_base32 unix_nanos
            identifier java_method parse_json reflect try_parse_json try_reflect unnest
            """.strip().split("\\s+"));

    private static final Pattern MISSING_FAMILY =
            Pattern.compile("(approx_top_k|bitmap_|hll_|kll_|st_|theta_|tuple_|vector_|xpath).*"
                    + "|.*(_avro|_protobuf|_xml|variant.*)");

    private UnknownFunctions() {}

    /** The error for a function that only Spark has, or null for any other name. */
    static @Nullable SkepException onlyInSpark(String name) {
        boolean missing = MISSING.contains(name) || MISSING_FAMILY.matcher(name).matches();
        return missing ? SkepException.unsupported("the function " + Names.quote(name)) : null;
    }

    static SkepException explainGenerator(String name) {
        SkepException missing = onlyInSpark(name);
        return missing != null
                ? missing
                : new SkepException(
                        ErrorClass.ROUTINE_NOT_FOUND,
                        "There is no generator %s.%s"
                                .formatted(Names.quote(name), Names.suggest(name, Generator.names())));
    }

    static SkepException explain(List<String> parts, FunctionRegistry functions) {
        String name = parts.getLast().toLowerCase(Locale.ROOT);
        String quoted = Names.quote(parts);
        SkepException missing = onlyInSpark(name);
        if (missing != null) {
            return missing;
        }
        if (Generator.exists(name)) {
            return new SkepException(
                    ErrorClass.UNSUPPORTED_GENERATOR,
                    quoted + " gives rows, so it can only be a whole item of a select list, or stand in FROM.");
        }

        if (Windows.needsWindow(name)) {
            return new SkepException(
                    ErrorClass.WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE, quoted + " is a window function, and needs OVER.");
        }
        if (name.equals("range") || name.equals("sql_keywords")) {
            return new SkepException(ErrorClass.NOT_A_SCALAR_FUNCTION, quoted + " gives a table. Call it in FROM.");
        }
        List<String> known = Analyzer.functionNames(functions).stream()
                .filter(function -> Character.isLetter(function.charAt(0)))
                .toList();
        return new SkepException(
                ErrorClass.UNRESOLVED_ROUTINE,
                "There is no function %s.%s".formatted(quoted, Names.suggest(name, known)));
    }
}
