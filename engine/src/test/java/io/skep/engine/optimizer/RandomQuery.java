package io.skep.engine.optimizer;

import static java.util.stream.Collectors.joining;

import io.skep.engine.optimizer.rewrite.Expressions;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Makes up a query of joins, subqueries and aggregates over tiny tables of small numbers and NULLs. */
final class RandomQuery {
    private final Random random;
    private int aliases;

    /** A FROM clause, and the columns that it offers. */
    private record From(String sql, List<String> columns) {}

    private RandomQuery(long seed) {
        random = new Random(seed);
    }

    static String of(long seed) {
        RandomQuery generator = new RandomQuery(seed);
        return generator.tables() + generator.query(3, List.of());
    }

    /** A query for each of {@code p}, {@code NOT p} and {@code p IS NULL}, and last the one that they partition. */
    static List<String> partitioned(long seed) {
        RandomQuery generator = new RandomQuery(seed);
        String tables = generator.tables();
        From from = generator.from(2, List.of());
        String whole = "%sSELECT %s FROM %s".formatted(tables, String.join(", ", from.columns()), from.sql());
        String p = generator.condition(2, from.columns());
        // As in Spark, IN and NOT IN over a subquery are both false for an unknown, so IS NULL would miss those rows.
        String unknown = p.contains("IN (SELECT") ? "(%1$s) IS NOT TRUE AND (NOT (%1$s)) IS NOT TRUE" : "(%s) IS NULL";
        return List.of(
                whole + " WHERE " + p,
                whole + " WHERE NOT (" + p + ")",
                whole + " WHERE " + unknown.formatted(p),
                whole);
    }

    private String tables() {
        return Stream.of("p", "q", "r").map(this::table).collect(joining(",\n", "WITH ", "\n"));
    }

    private String table(String name) {
        String rows = Stream.generate(() -> "(%s, %s)".formatted(cell(), cell()))
                .limit(1 + random.nextInt(4))
                .collect(joining(", "));
        return "%s(x, y) AS (VALUES %s)".formatted(name, rows);
    }

    private String cell() {
        return oneIn(6) ? "CAST(NULL AS BIGINT)" : random.nextInt(3) + "L";
    }

    /** It has the columns x and y, and may read {@code outer}. */
    private String query(int depth, List<String> outer) {
        if (depth > 0 && oneIn(10)) {
            String operator = pick("UNION ALL", "UNION ALL", "UNION", "INTERSECT", "EXCEPT");
            return "(%s) %s (%s)".formatted(query(depth - 1, outer), operator, query(depth - 1, outer));
        }
        if (!outer.isEmpty() && oneIn(15)) {
            return "SELECT %s AS x, %s AS y WHERE %s".formatted(value(0, outer), value(0, outer), condition(0, outer));
        }
        From from = from(depth, outer);
        List<String> all = Expressions.concat(from.columns(), outer);
        String where = outer.isEmpty() || oneIn(4) ? condition(depth, all) : correlation(depth, from.columns(), outer);
        String source = "FROM " + from.sql() + (oneIn(5) ? "" : " WHERE " + where);
        List<String> own = from.columns();
        String having = oneIn(3) ? " HAVING %s %s %d".formatted(aggregate(own), comparator(), random.nextInt(3)) : "";
        List<String> selectable = oneIn(4) ? all : own;
        String select = switch (random.nextInt(7)) {
            case 0 -> "SELECT %s AS x, %s AS y %s%s".formatted(aggregate(own), aggregate(own), source, having);
            case 1 ->
                "SELECT %s AS x, %s AS y %s GROUP BY 1%s".formatted(pick(selectable), aggregate(own), source, having);
            case 2 -> "SELECT DISTINCT %s AS x, %s AS y %s".formatted(pick(selectable), pick(own), source);
            default -> "SELECT %s AS x, %s AS y %s".formatted(value(0, selectable), value(depth, selectable), source);
        };
        return oneIn(7)
                ? select + " ORDER BY 1 DESC, 2 " + pick("LIMIT 1", "LIMIT 2", "LIMIT 2 OFFSET 1", "OFFSET 1")
                : select;
    }

    private From from(int depth, List<String> outer) {
        From from = relation(depth, outer);
        for (int joins = random.nextInt(depth + 1); joins > 0; joins--) {
            String kind = pick("", "", "", "CROSS", "LEFT", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI");
            boolean lateral = (kind.isEmpty() || kind.equals("LEFT")) && oneIn(4);
            From right =
                    lateral ? derived(depth, Expressions.concat(from.columns(), outer)) : relation(depth - 1, outer);
            List<String> both = Expressions.concat(from.columns(), right.columns());
            String on = oneIn(4)
                    ? condition(0, Expressions.concat(both, outer))
                    : correlation(0, right.columns(), from.columns());
            from = new From(
                    "%s %s JOIN %s%s%s"
                            .formatted(
                                    from.sql(),
                                    kind,
                                    lateral ? "LATERAL " : "",
                                    right.sql(),
                                    kind.equals("CROSS") ? "" : " ON " + on),
                    kind.equals("SEMI") || kind.equals("ANTI") ? from.columns() : both);
        }
        return from;
    }

    private From relation(int depth, List<String> outer) {
        return depth > 0 && oneIn(4) ? derived(depth, outer) : aliased(pick("p", "q", "r"));
    }

    private From derived(int depth, List<String> outer) {
        return aliased("(" + query(depth - 1, outer) + ")");
    }

    private From aliased(String relation) {
        String alias = "t" + ++aliases;
        return new From(relation + " " + alias, List.of(alias + ".x", alias + ".y"));
    }

    private String correlation(int depth, List<String> inner, List<String> outer) {
        String link = "%s %s %s"
                .formatted(pick(inner), oneIn(4) ? comparator() : "=", oneIn(5) ? value(0, outer) : pick(outer));
        return oneIn(2) ? link : link + " AND " + condition(depth, oneIn(2) ? inner : Expressions.concat(inner, outer));
    }

    private String condition(int depth, List<String> columns) {
        return switch (random.nextInt(depth > 0 ? 14 : 9)) {
            case 0, 1 -> junction(depth, columns);
            case 2 -> "NOT (%s)".formatted(oneIn(3) ? condition(depth, columns) : junction(depth, columns));
            case 3 -> pick(columns) + pick(" IS NULL", " IS NOT NULL", " IN (0, 2)");
            case 4, 5, 6 -> "%s %s %d".formatted(pick(columns), comparator(), random.nextInt(3));
            case 7, 8 -> "%s %s %s".formatted(value(0, columns), comparator(), pick(columns));
            case 9, 10 -> "%sEXISTS (%s)".formatted(pick("", "NOT "), query(depth - 1, columns));
            case 11 ->
                "%s %sIN (SELECT x FROM (%s))".formatted(pick(columns), pick("", "NOT "), query(depth - 1, columns));
            case 12 ->
                "(%s, %s) %sIN (%s)"
                        .formatted(pick(columns), pick(columns), pick("", "NOT "), query(depth - 1, columns));
            default -> "%s %s %s".formatted(pick(columns), comparator(), scalar(depth, columns));
        };
    }

    private String junction(int depth, List<String> columns) {
        return "(%s %s %s)".formatted(condition(depth, columns), pick("AND", "OR"), condition(0, columns));
    }

    private String value(int depth, List<String> columns) {
        return switch (random.nextInt(depth > 0 ? 9 : 7)) {
            case 0 -> pick(columns) + " + 1";
            case 1 -> "coalesce(%s, 1L)".formatted(pick(columns));
            case 2 -> oneIn(2) ? "1L" : "CASE WHEN %s THEN 1L ELSE 0L END".formatted(condition(depth, columns));
            case 7, 8 -> scalar(depth, columns);
            default -> pick(columns);
        };
    }

    private String scalar(int depth, List<String> outer) {
        if (oneIn(3)) {
            return "(SELECT y FROM (%s))".formatted(query(depth - 1, outer));
        }
        From from = from(depth - 1, outer);
        String where = oneIn(5) ? "true" : correlation(depth - 1, from.columns(), outer);
        String having = oneIn(4) ? " HAVING count(*) %s 1".formatted(comparator()) : "";
        return "(SELECT %s FROM %s WHERE %s%s)".formatted(aggregate(from.columns()), from.sql(), where, having);
    }

    private String aggregate(List<String> columns) {
        String call = oneIn(4)
                ? "count(*)"
                : "%s(%s%s)".formatted(pick("count", "sum", "min", "max"), pick("", "", "DISTINCT "), pick(columns));
        return oneIn(6) ? "%s FILTER (WHERE %s)".formatted(call, condition(0, columns)) : call;
    }

    private String comparator() {
        return pick("=", "<>", "<", "<=", ">", ">=", "<=>");
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    private String pick(String... choices) {
        return pick(List.of(choices));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
