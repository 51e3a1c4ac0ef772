package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.FunctionRegistry;
import java.util.List;
import java.util.Locale;

/** Says why a name is not a function that can be called here. */
final class UnknownFunctions {
    private UnknownFunctions() {}

    static SkepException explain(List<String> parts, FunctionRegistry functions) {
        String name = parts.getLast().toLowerCase(Locale.ROOT);
        String quoted = Names.quote(parts);
        if (Generator.exists(name)) {
            return new SkepException(
                    ErrorClass.UNSUPPORTED_GENERATOR,
                    quoted + " gives rows, so it can only be a whole item of a select list, or stand in FROM.");
        }
        if (name.equals("session_window")) {
            return SkepException.unsupported(
                    "session_window outside GROUP BY; select it by the column name session_window");
        }
        if (Windows.needsWindow(name)) {
            return new SkepException(
                    ErrorClass.WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE, quoted + " is a window function, and needs OVER.");
        }
        if (name.matches("input_file_(name|block_start|block_length)")) {
            return SkepException.unsupported(quoted);
        }
        if (name.equals("range")) {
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
