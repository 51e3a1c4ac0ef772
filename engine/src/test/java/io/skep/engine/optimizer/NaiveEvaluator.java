package io.skep.engine.optimizer;

import static java.util.stream.Collectors.joining;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.ExpressionPrinter;
import io.skep.engine.expression.Interpreter;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Or;
import io.skep.engine.expression.Trees;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.AggregateCall;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.DependentJoin;
import io.skep.engine.plan.Expand;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Limit;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.PlanPrinter;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.SharedScan;
import io.skep.engine.plan.Sort;
import io.skep.engine.plan.SortKey;
import io.skep.engine.plan.Union;
import io.skep.engine.plan.ValuesList;
import io.skep.engine.plan.Window;
import io.skep.engine.plan.WindowFunction;
import io.skep.engine.plan.WithShared;
import io.skep.engine.type.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs any plan by the definitions of its nodes, with nested loops, and a subquery once for each outer row. */
final class NaiveEvaluator {
    private final Map<Integer, List<Map<Column, Literal>>> shared = new HashMap<>();

    private NaiveEvaluator() {}

    /** A line for each row of integers and booleans, sorted. */
    static List<String> lines(Plan plan) {
        return new NaiveEvaluator()
                .rows(plan, Map.of()).stream()
                        .map(row -> plan.output().stream()
                                .map(column -> ExpressionPrinter.print(row.get(column)))
                                .collect(joining("\t")))
                        .sorted()
                        .toList();
    }

    /** Each row holds the {@code outer} values too. */
    private List<Map<Column, Literal>> rows(Plan plan, Map<Column, Literal> outer) {
        return switch (plan) {
            case ValuesList values ->
                values.rows().stream()
                        .map(row -> assign(values.output(), row, outer, outer))
                        .toList();
            case Filter filter ->
                rows(filter.input(), outer).stream()
                        .filter(row -> holds(filter.condition(), row))
                        .toList();
            case Project project ->
                rows(project.input(), outer).stream()
                        .map(row -> assign(project.output(), project.expressions(), row, outer))
                        .toList();
            case Aggregate aggregate -> aggregate(aggregate, outer);
            case Join join -> {
                List<Map<Column, Literal>> right = rows(join.right(), outer);
                yield join(join, outer, left -> right);
            }
            case DependentJoin(Join join) -> join(join, outer, left -> rows(join.right(), left));
            case Sort sort ->
                rows(sort.input(), outer).stream().sorted(order(sort.keys())).toList();
            case Limit limit ->
                rows(limit.input(), outer).stream()
                        .skip(limit.offset())
                        .limit(limit.count())
                        .toList();
            case Window window -> window(window, outer);
            case Expand expand ->
                rows(expand.input(), outer).stream()
                        .flatMap(row ->
                                expand.variants().stream().map(variant -> assign(expand.added(), variant, row, row)))
                        .toList();
            case Union union ->
                union.inputs().stream()
                        .flatMap(input -> rows(input, outer).stream()
                                .map(row -> assign(union.output(), input.output(), row, outer)))
                        .toList();
            case WithShared with -> {
                shared.put(with.id(), rows(with.definition(), outer));
                yield rows(with.body(), outer);
            }
            case SharedScan scan ->
                shared.get(scan.id()).stream()
                        .map(row -> assign(scan.output(), scan.origins(), row, outer))
                        .toList();
            default -> throw new IllegalArgumentException(PlanPrinter.describe(plan));
        };
    }

    /** Knows row_number, rank, and aggregates over the whole partition. */
    private List<Map<Column, Literal>> window(Window window, Map<Column, Literal> outer) {
        Comparator<Map<Column, Literal>> order = order(window.order());
        List<Map<Column, Literal>> sorted =
                rows(window.input(), outer).stream().sorted(order).toList();
        List<Map<Column, Literal>> result = new ArrayList<>();
        for (List<Map<Column, Literal>> partition :
                grouped(sorted, window.partition()).values()) {
            for (int i = 0; i < partition.size(); i++) {
                Map<Column, Literal> row = new HashMap<>(partition.get(i));
                for (Column column : window.added()) {
                    Object value = switch (window.functions().get(window.added().indexOf(column))) {
                        case WindowFunction.Ranking.ROW_NUMBER -> i + 1;
                        case WindowFunction.Ranking.RANK ->
                            1
                                    + (int) partition.stream()
                                            .filter(other -> order.compare(other, row) < 0)
                                            .count();
                        case WindowFunction.Aggregated call ->
                            call(
                                    new AggregateCall(column, call.function(), call.arguments(), false, call.filter()),
                                    partition);
                        default -> throw new IllegalArgumentException(PlanPrinter.describe(window));
                    };
                    row.put(column, new Literal(column.type(), value));
                }
                result.add(row);
            }
        }
        return result;
    }

    private static Map<List<Expression>, List<Map<Column, Literal>>> grouped(
            List<Map<Column, Literal>> rows, List<Expression> keys) {
        Map<List<Expression>, List<Map<Column, Literal>>> groups = new LinkedHashMap<>();
        for (Map<Column, Literal> row : rows) {
            groups.computeIfAbsent(Trees.map(keys, key -> value(key, row)), unused -> new ArrayList<>())
                    .add(row);
        }
        return groups;
    }

    private List<Map<Column, Literal>> join(
            Join join,
            Map<Column, Literal> outer,
            Function<Map<Column, Literal>, List<Map<Column, Literal>>> rightRows) {
        JoinKind kind = join.kind();
        List<Map<Column, Literal>> result = new ArrayList<>();
        List<Map<Column, Literal>> leftRows = rows(join.left(), outer);
        for (Map<Column, Literal> left : leftRows) {
            List<Map<Column, Literal>> pairs = pairs(left, rightRows.apply(left), join.condition());
            if (kind == JoinKind.SINGLE && pairs.size() > 1) {
                throw new SkepException(ErrorClass.SCALAR_SUBQUERY_TOO_MANY_ROWS, "A second row.");
            }
            if (kind == JoinKind.MARK) {
                Expression any = Or.of(pairs.stream()
                        .map(pair -> value(join.mark().test(), pair))
                        .toList());
                result.add(assign(List.of(join.mark().column()), List.of(any), left, left));
            } else if (kind.outputsRight()) {
                result.addAll(pairs.isEmpty() && kind.padsRight() ? List.of(padded(left, join.right())) : pairs);
            } else if (pairs.isEmpty() == (kind == JoinKind.ANTI)) {
                result.add(left);
            }
        }
        if (kind.padsLeft()) {
            rightRows.apply(outer).stream()
                    .filter(right -> pairs(right, leftRows, join.condition()).isEmpty())
                    .forEach(right -> result.add(padded(right, join.left())));
        }
        return result;
    }

    private static List<Map<Column, Literal>> pairs(
            Map<Column, Literal> row, List<Map<Column, Literal>> others, Expression condition) {
        List<Map<Column, Literal>> pairs = new ArrayList<>();
        for (Map<Column, Literal> other : others) {
            Map<Column, Literal> pair = new HashMap<>(row);
            pair.putAll(other);
            if (holds(condition, pair)) {
                pairs.add(pair);
            }
        }
        return pairs;
    }

    private static Map<Column, Literal> padded(Map<Column, Literal> row, Plan missing) {
        Map<Column, Literal> padded = new HashMap<>(row);
        missing.output().forEach(column -> padded.put(column, Literal.nullOf(column.type())));
        return padded;
    }

    private List<Map<Column, Literal>> aggregate(Aggregate aggregate, Map<Column, Literal> outer) {
        List<Expression> keys =
                aggregate.keys().stream().map(Assignment::expression).toList();
        Map<List<Expression>, List<Map<Column, Literal>>> groups = grouped(rows(aggregate.input(), outer), keys);
        if (keys.isEmpty()) {
            groups.putIfAbsent(List.of(), List.of());
        }
        List<Map<Column, Literal>> result = new ArrayList<>();
        groups.forEach((key, members) -> {
            List<Expression> values = new ArrayList<>(key);
            aggregate
                    .calls()
                    .forEach(call -> values.add(new Literal(call.column().type(), call(call, members))));
            result.add(assign(aggregate.output(), values, outer, outer));
        });
        return result;
    }

    private static Object call(AggregateCall call, List<Map<Column, Literal>> rows) {
        Expression argument =
                call.arguments().isEmpty() ? Literal.TRUE : call.arguments().getFirst();
        Stream<Object> all = rows.stream()
                .filter(row -> holds(call.filter(), row))
                .map(row -> value(argument, row).value())
                .filter(Objects::nonNull);
        Stream<Object> values = call.distinct() ? all.distinct() : all;
        return switch (call.function().name()) {
            case "count" -> values.count();
            case "sum" ->
                values.map(value -> ((Number) value).longValue())
                        .reduce(Long::sum)
                        .orElse(null);
            case "min", "bool_and" -> values.min(Values::compare).orElse(null);
            case "max", "bool_or" -> values.max(Values::compare).orElse(null);
            case "first" -> values.findFirst().orElse(null);
            default -> throw new IllegalArgumentException(call.function().name());
        };
    }

    /** The queries put NULLs where they go by default. */
    private static Comparator<Map<Column, Literal>> order(List<SortKey> keys) {
        Comparator<Map<Column, Literal>> order = (first, second) -> 0;
        for (SortKey key : keys) {
            Comparator<Object> values = Values::compare;
            order = order.thenComparing(
                    row -> value(key.expression(), row).value(), key.ascending() ? values : values.reversed());
        }
        return order;
    }

    private static Map<Column, Literal> assign(
            List<Column> columns,
            List<? extends Expression> values,
            Map<Column, Literal> row,
            Map<Column, Literal> outer) {
        Map<Column, Literal> assigned = new HashMap<>(outer);
        for (int i = 0; i < columns.size(); i++) {
            assigned.put(columns.get(i), value(values.get(i), row));
        }
        return assigned;
    }

    private static boolean holds(Expression condition, Map<Column, Literal> row) {
        return value(condition, row).equals(Literal.TRUE);
    }

    private static Literal value(Expression expression, Map<Column, Literal> row) {
        return Interpreter.fold(expression.substitute(row), TestQuery.ENVIRONMENT);
    }
}
