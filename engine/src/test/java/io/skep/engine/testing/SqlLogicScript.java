package io.skep.engine.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a {@code .slt} file: records parted by blank lines, with {@code #} comments between them.
 *
 * <pre>
 * statement ok
 * statement error CLASS SQLSTATE
 * query error CLASS SQLSTATE
 * query TYPES [rowsort]
 * </pre>
 *
 * <p>The SQL follows that line. A query then has {@code ----} and a line for each row, with tabs between the values,
 * {@code NULL}, and {@code (empty)} for an empty string. TYPES has a letter for each column. CLASS may have a subclass.
 */
final class SqlLogicScript {
    private static final String ROWS_FOLLOW = "----";

    private SqlLogicScript() {}

    record Step(int line, String sql, Expectation expected) {}

    sealed interface Expectation {}

    record Success() implements Expectation {}

    record Failure(String condition, String sqlState) implements Expectation {}

    record Rows(int columns, boolean anyOrder, List<String> lines) implements Expectation {}

    static List<Step> parse(List<String> lines) {
        List<Step> steps = new ArrayList<>();
        int next = 0;
        while (next < lines.size()) {
            int start = next++;
            if (!lines.get(start).isBlank() && !lines.get(start).startsWith("#")) {
                while (next < lines.size() && !lines.get(next).isEmpty()) {
                    next++;
                }
                steps.add(step(start + 1, lines.get(start), lines.subList(start + 1, next)));
            }
        }
        return steps;
    }

    private static Step step(int line, String header, List<String> body) {
        int divider = body.indexOf(ROWS_FOLLOW);
        String sql = String.join("\n", divider < 0 ? body : body.subList(0, divider));
        if (header.equals("statement ok") && divider < 0) {
            return new Step(line, sql, new Success());
        }
        Matcher failure =
                Pattern.compile("(?:statement|query) error (\\S+) (\\w{5})").matcher(header);
        if (failure.matches() && divider < 0) {
            return new Step(line, sql, new Failure(failure.group(1), failure.group(2)));
        }
        Matcher query = Pattern.compile("query ([A-Z]+)( rowsort)?").matcher(header);
        if (query.matches() && divider >= 0) {
            List<String> rows = body.subList(divider + 1, body.size());
            return new Step(line, sql, new Rows(query.group(1).length(), query.group(2) != null, rows));
        }
        throw new IllegalArgumentException("The record at line " + line + " is malformed: " + header);
    }
}
