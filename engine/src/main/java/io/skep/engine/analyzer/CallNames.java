package io.skep.engine.analyzer;

import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.TimeType;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which Spark's name for a call differs from the call as it was written. */
final class CallNames {
    private static final DataType DAYS =
            new DayTimeIntervalType(DayTimeIntervalType.Unit.DAY, DayTimeIntervalType.Unit.DAY);

    /** The comparator that array_sort is shown with if it has none. */
    private static final String ASCENDING = ("lambdafunction((IF(((_ IS NULL) AND (_ IS NULL)), 0, (IF((_ IS NULL), 1, "
                    + "(IF((_ IS NULL), -1, (IF((_ < _), -1, (IF((_ > _), 1, 0)))))))))), _, _)")
            .replace("_", "namedlambdavariable()");

    private static final Set<String> IN_UPPER_CASE = Set.of("""
            acos acosh asin asinh atan atan2 atanh cbrt cos cosh cot csc degrees e exp expm1 hypot log10 log1p log2 pi
            power radians rlike regexp regexp_like sec signum sin sinh sqrt tan tanh
            """.strip().split("\\s+"));

    /** The arguments that a name shows though they were left out: the place of the first, and the values from there. */
    private record Defaults(int first, List<String> values) {
        Defaults(int first, String... values) {
            this(first, List.of(values));
        }
    }

    /** One side of an operator, already printed. */
    record Operand(String text, DataType type) {}

    private CallNames() {}

    /** A function that was written without parentheses. */
    static String bare(String name) {
        return switch (name) {
            case "user", "session_user" -> "current_user()";
            case "grouping__id" -> "grouping_id()";
            default -> print(name, List.of(), SimpleType.VOID, false);
        };
    }

    static String prefix(String symbol, String operand) {
        return symbol.equals("~") ? "~" + operand : "(" + symbol + " " + operand + ")";
    }

    /** Arithmetic on times is named for the function that it stands for, with the time or the interval first. */
    static String infix(String symbol, Operand left, Operand right) {
        boolean swaps = symbol.equals("+")
                ? moves(right, left) && !moves(left, right)
                : symbol.equals("*") && Types.isInterval(right.type());
        return swaps ? inOrder(symbol, right, left) : inOrder(symbol, left, right);
    }

    /** Whether the first operand is a time, or text that stands for one, which the second moves. */
    private static boolean moves(Operand time, Operand step) {
        return Types.isTime(time.type())
                || time.type() instanceof TimeType
                || (time.type() == SimpleType.STRING && Types.isInterval(step.type()));
    }

    private static String inOrder(String symbol, Operand first, Operand second) {
        String list = "(" + first.text() + ", " + second.text() + ")";
        if (symbol.equals("||")) {
            return "concat" + list;
        }
        if (first.type() == SimpleType.INTERVAL && (symbol.equals("*") || symbol.equals("/"))) {
            return (symbol.equals("*") ? "multiply_interval" : "divide_interval") + list;
        }
        if (first.type() == SimpleType.DATE && second.type().isIntegral()) {
            return (symbol.equals("+") ? "date_add" : "date_sub") + list;
        }
        if (first.type() == SimpleType.DATE && second.type().equals(DAYS)) {
            String days = "extractansiintervaldays(" + second.text() + ")";
            return "date_add(" + first.text() + ", " + (symbol.equals("+") ? days : prefix("-", days)) + ")";
        }
        String text = first.text() + " " + symbol + " " + second.text();
        boolean step = Types.isInterval(second.type()) || (second.type() == SimpleType.VOID && symbol.equals("+"));
        boolean bare =
                (step && moves(first, second)) || first.type() instanceof TimeType || second.type() instanceof TimeType;
        return bare ? text : "(" + text + ")";
    }

    /** {@code type} is that of the first argument. */
    static String print(String name, List<String> written, DataType type, boolean distinct) {
        boolean binary = type == SimpleType.BINARY;
        return switch (name) {
            case "to_char", "to_varchar" ->
                binary
                        ? binaryText(name, written)
                        : print(
                                Types.isTime(type) || type instanceof TimeType ? "date_format" : "to_char",
                                written,
                                distinct);
            case "lpad", "rpad" ->
                print(name, binary && written.size() == 2 ? Lists.append(written, "X'00'") : written, distinct);
            case "make_timestamp_ltz", "try_make_timestamp_ltz" ->
                print(written.size() <= 3 ? "make_timestamp" : name, written, distinct);
            case "try_make_timestamp" -> print(name, written.subList(0, Math.min(written.size(), 6)), distinct);
            case "try_make_timestamp_ntz" ->
                written.size() == 2
                        ? name + "(" + print("make_timestamp_ntz", written, false) + ")"
                        : print(name, written, distinct);
            case "try_to_time" -> name + "(" + print("to_time", written, false) + ")";
            case "convert_timezone" ->
                print(
                        name,
                        written.size() == 2 ? Lists.concat(List.of("current_timezone()"), written) : written,
                        distinct);
            case "localtime" -> print("current_time", written, distinct);
            case "random" -> print("rand", written, distinct);
            default -> print(name, written, distinct);
        };
    }

    private static String binaryText(String name, List<String> written) {
        String format = written.getLast().strip().toLowerCase(Locale.ROOT);
        boolean decodes = format.equals("utf-8");
        String function = name.equals("to_varchar") ? name : decodes ? "decode" : format;
        return print(function, decodes ? written : written.subList(0, 1), false);
    }

    private static String print(String name, List<String> written, boolean distinct) {
        List<String> arguments = withDefaults(name, written);
        String first = arguments.isEmpty() ? "" : arguments.getFirst();
        boolean unary = arguments.size() == 1;
        boolean binary = arguments.size() == 2;
        String plain = "(" + (distinct ? "DISTINCT " : "") + String.join(", ", arguments) + ")";
        return switch (name) {
            case "if" -> "(IF" + plain + ")";
            case "isnull" -> "(" + first + " IS NULL)";
            case "isnotnull" -> "(" + first + " IS NOT NULL)";
            case "div" -> "(" + String.join(" div ", arguments) + ")";
            case "ilike" -> "ilike(" + first + ", " + arguments.get(1) + ")";
            case "window" -> name;
            case "uuid" -> "uuid()";
            case "rank", "dense_rank", "percent_rank" -> name.toUpperCase(Locale.ROOT) + "()";
            case "dateadd" -> "date_add" + plain;
            case "approx_count_distinct" -> name + "(" + (distinct ? "DISTINCT " : "") + first + ")";
            case "array_agg" -> "collect_list" + plain;
            case "assert_true" -> unary ? "assert_true(" + first + ", '" + first + "' is not true!)" : name + plain;
            case "mode" ->
                binary && arguments.get(1).equals("true")
                        ? "mode() WITHIN GROUP (ORDER BY " + first + " DESC)"
                        : "mode(" + first + ")";
            case "positive" -> "(+ " + first + ")";
            case "like" -> first + " LIKE " + arguments.get(1) + (binary ? "" : " ESCAPE '" + arguments.get(2) + "'");
            case "extract", "datepart" -> name + "(" + String.join(" FROM ", arguments) + ")";
            case "first",
                    "first_value",
                    "last",
                    "last_value",
                    "any_value",
                    "shuffle",
                    "from_json",
                    "from_csv",
                    "to_json",
                    "to_csv",
                    "schema_of_json",
                    "schema_of_csv" -> name + "(" + first + ")";
            case "trim", "ltrim", "rtrim" -> binary ? trim(name, arguments) : name + plain;
            case "ceil", "floor" -> (unary ? name.toUpperCase(Locale.ROOT) : name) + plain;
            case "log" -> (unary ? "LOG(E(), " + first + ")" : "LOG" + plain);
            default -> (IN_UPPER_CASE.contains(name) ? name.toUpperCase(Locale.ROOT) : name) + plain;
        };
    }

    private static String trim(String name, List<String> arguments) {
        String side = switch (name) {
            case "ltrim" -> "LEADING";
            case "rtrim" -> "TRAILING";
            default -> "BOTH";
        };
        return "TRIM(" + side + " " + String.join(" FROM ", arguments) + ")";
    }

    private static List<String> withDefaults(String name, List<String> written) {
        Defaults defaults = defaultsOf(name);
        if (defaults == null || written.size() < defaults.first()) {
            return written;
        }
        Stream<String> missing = defaults.values().stream().skip(written.size() - defaults.first());
        return Stream.concat(written.stream(), missing).toList();
    }

    private static @Nullable Defaults defaultsOf(String name) {
        return switch (name) {
            case "substr", "substring" -> new Defaults(2, Integer.toString(Integer.MAX_VALUE));
            case "lag", "lead" -> new Defaults(1, "1", "NULL");
            case "aggregate", "reduce" ->
                new Defaults(3, "lambdafunction(namedlambdavariable(), namedlambdavariable())");
            case "round", "bround" -> new Defaults(1, "0");
            case "lpad", "rpad" -> new Defaults(2, " ");
            case "replace" -> new Defaults(2, "");
            case "locate", "position", "regexp_extract", "regexp_extract_all", "percentile" -> new Defaults(2, "1");
            case "regexp_instr" -> new Defaults(2, "0");
            case "regexp_replace" -> new Defaults(3, "1");
            case "split" -> new Defaults(2, "-1");
            case "array_sort" -> new Defaults(1, ASCENDING);
            case "instr" -> new Defaults(3, "1");
            case "current_time" -> new Defaults(0, "6");
            case "aes_encrypt" -> new Defaults(2, "GCM", "DEFAULT", "", "");
            case "aes_decrypt", "try_aes_decrypt" -> new Defaults(2, "GCM", "DEFAULT", "");
            case "overlay" -> new Defaults(3, "-1");
            case "str_to_map" -> new Defaults(1, ",", ":");
            case "sentences" -> new Defaults(1, "", "");
            case "mask" -> new Defaults(1, "X", "x", "n", "NULL");
            case "sort_array" -> new Defaults(1, "true");
            case "months_between" -> new Defaults(2, "true");
            case "from_unixtime", "unix_timestamp", "to_unix_timestamp" -> new Defaults(1, "yyyy-MM-dd HH:mm:ss");
            case "make_ym_interval" -> new Defaults(0, "0", "0");
            case "make_dt_interval" -> new Defaults(0, "0", "0", "0", "0.000000");
            case "make_interval", "try_make_interval" -> new Defaults(0, "0", "0", "0", "0", "0", "0", "0.000000");
            case "approx_percentile", "percentile_approx" -> new Defaults(2, "10000");
            case "listagg", "string_agg" -> new Defaults(1, "NULL");
            default -> null;
        };
    }
}
