package io.skep.engine.analyzer;

import io.skep.engine.function.FunctionDescription;
import io.skep.engine.function.FunctionRegistry;
import java.util.List;

/** What the manual says of the syntax that Spark lists among its functions. */
final class OperatorGuide {
    static final List<FunctionDescription> ALL = List.of(
            entry(
                    "=",
                    "a = b",
                    "Whether the values are equal, or NULL if either is. NaN equals NaN.",
                    "2 = 2.0",
                    "true"),
            entry("==", "a == b", "The same as `=`.", "'a' == 'A'", "false"),
            entry("<=>", "a <=> b", "As `=`, but NULL equals NULL and nothing else.", "1 <=> NULL", "false"),
            entry("<>", "a <> b", "Whether the values differ, or NULL if either is.", "1 <> 2", "true"),
            entry("!=", "a != b", "The same as `<>`.", "1 != 1", "false"),
            entry("<", "a < b", "Whether `a` sorts before `b`. Strings sort by their bytes.", "'Z' < 'a'", "true"),
            entry("<=", "a <= b", "Whether `a` sorts before `b` or equals it.", "array(1) <= array(1, 0)", "true"),
            entry(">", "a > b", "Whether `a` sorts after `b`. NaN sorts last.", "double('nan') > 1e300", "true"),
            entry(">=", "a >= b", "Whether `a` sorts after `b` or equals it.", "false >= true", "false"),
            entry(
                    "and",
                    "a AND b",
                    "False if either is; else NULL if either is; else true.",
                    "NULL AND false",
                    "false"),
            entry("or", "a OR b", "True if either is; else NULL if either is; else false.", "NULL OR true", "true"),
            entry("not", "NOT a", "The opposite truth value. NULL stays NULL.", "NOT 1 > 2", "true"),
            entry("!", "! a", "The same as `NOT`.", "! true", "false"),
            entry(
                    "between",
                    "value [NOT] BETWEEN low AND high",
                    "Whether `value` lies in the range, with both ends included.",
                    "3 BETWEEN 1 AND 3",
                    "true"),
            entry(
                    "in",
                    "value [NOT] IN (candidate, ...)",
                    "Whether `value` equals a candidate. With no match, a NULL on either side gives NULL.",
                    "3 IN (1, NULL)",
                    "NULL"),
            entry(
                    "case",
                    "CASE value WHEN candidate THEN result ... [ELSE otherwise] END",
                    "The result of the first candidate that equals `value`; else `otherwise`, or NULL.",
                    "CASE 2 WHEN 1 THEN 'one' ELSE 'many' END",
                    "many"),
            entry(
                    "when",
                    "CASE WHEN condition THEN result ... [ELSE otherwise] END",
                    "The result of the first condition that is true; else `otherwise`, or NULL.",
                    "CASE WHEN 1 > 2 THEN 'odd' END",
                    "NULL"),
            entry(
                    "cast",
                    "CAST(value AS type)",
                    "The value in another type, also written `value::type`. Where it fails, `TRY_CAST` gives NULL.",
                    "CAST(' 42 ' AS INT)",
                    "42"));

    private OperatorGuide() {}

    static List<String> names() {
        return ALL.stream().map(FunctionDescription::name).toList();
    }

    private static FunctionDescription entry(String name, String form, String summary, String example, String result) {
        return new FunctionDescription(
                name,
                FunctionRegistry.Kind.SCALAR,
                summary,
                List.of(form),
                List.of(new FunctionDescription.Example("SELECT " + example, result)));
    }
}
