package io.skep.engine.optimizer;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Trees;
import io.skep.engine.function.BoundAggregate;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.PlanCopier;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.AggregateCall;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Expand;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Union;
import io.skep.engine.plan.ValuesList;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Computes DISTINCT aggregates in two steps: the first groups by the keys and the arguments, and so leaves each once.
 *
 * <pre>count(DISTINCT x) BY k  becomes  count(x) BY k over (DISTINCT k, x)</pre>
 *
 * <p>Calls with the same arguments and filter share a lane, and the plain calls have one of their own. With several
 * lanes each row is copied once for each, and shows only that lane's arguments. Plain calls are finished by the first
 * step, and the second passes them on.
 */
final class ExpandDistinctCalls implements Rule {
    private static final Set<String> BLIND_TO_REPEATS = Set.of("min", "max", "bool_and", "bool_or");
    private static final Literal PLAIN_LANE = new Literal(SimpleType.INT, 0);

    private final ColumnFactory columns;
    private final FunctionRegistry functions;
    private final Settings settings;

    ExpandDistinctCalls(ColumnFactory columns, FunctionRegistry functions, Settings settings) {
        this.columns = columns;
        this.functions = functions;
        this.settings = settings;
    }

    @Override
    public Plan apply(Plan plan) {
        if (!(plan instanceof Aggregate aggregate) || aggregate.calls().stream().noneMatch(AggregateCall::distinct)) {
            return plan;
        }
        List<AggregateCall> plain = new ArrayList<>();
        Map<List<Expression>, List<AggregateCall>> lanes = new LinkedHashMap<>();
        for (AggregateCall call : aggregate.calls()) {
            if (call.distinct() && !BLIND_TO_REPEATS.contains(call.function().name())) {
                lanes.computeIfAbsent(call.expressions(), key -> new ArrayList<>())
                        .add(call);
            } else {
                plain.add(over(call, call.column(), call.arguments(), call.filter()));
            }
        }
        if (lanes.isEmpty()) {
            return new Aggregate(aggregate.keys(), plain, aggregate.input());
        }
        return Project.keeping(plan.output(), new Expansion(aggregate).build(plain, List.copyOf(lanes.values())));
    }

    private static AggregateCall over(
            AggregateCall call, Column column, List<Expression> arguments, Expression filter) {
        // A function may demand that an argument be a literal, as a separator or a percentage is.
        List<Expression> kept = IntStream.range(0, arguments.size())
                .mapToObj(i -> call.arguments().get(i) instanceof Literal literal ? literal : arguments.get(i))
                .toList();
        return new AggregateCall(column, call.function(), kept, false, filter);
    }

    /** The rewrite of one aggregation. */
    private final class Expansion {
        private final Aggregate aggregate;
        private final List<Column> firstKeys = new ArrayList<>();
        private final List<AggregateCall> firstCalls = new ArrayList<>();
        private final List<AggregateCall> secondCalls = new ArrayList<>();
        private final Column lane = columns.newColumn("lane", PLAIN_LANE);
        private Plan rows;

        Expansion(Aggregate aggregate) {
            this.aggregate = aggregate;
            rows = aggregate.input();
        }

        Plan build(List<AggregateCall> plain, List<List<AggregateCall>> lanes) {
            aggregate.keys().forEach(key -> firstKeys.add(compute(key.column().name(), key.expression())));
            List<Assignment> secondKeys = Plans.assign(aggregate.keyColumns(), firstKeys);
            boolean copied = lanes.size() > 1 || !plain.isEmpty();
            if (copied) {
                copyRows(plain.isEmpty() ? 1 : 0, lanes.size());
            }
            for (int i = 0; i < lanes.size(); i++) {
                Literal number = new Literal(SimpleType.INT, i + 1);
                addDistinct(lanes.get(i), copied ? Comparison.equal(lane, number) : Literal.TRUE);
            }
            plain.forEach(this::addPlain);
            if (aggregate.keys().isEmpty() && !plain.isEmpty()) {
                addIdleRow();
            }
            return new Aggregate(
                    secondKeys, secondCalls, new Aggregate(Assignment.keepAll(firstKeys), firstCalls, rows));
        }

        private void copyRows(int firstLane, int lastLane) {
            List<List<Expression>> numbers = IntStream.rangeClosed(firstLane, lastLane)
                    .mapToObj(number -> List.<Expression>of(new Literal(SimpleType.INT, number)))
                    .toList();
            rows = new Expand(List.of(lane), numbers, rows);
            firstKeys.add(lane);
        }

        private void addDistinct(List<AggregateCall> calls, Expression inLane) {
            Expression filter = And.of(inLane, calls.getFirst().filter());
            if (!calls.getFirst().filter().equals(Literal.TRUE)) {
                firstKeys.add(compute("counts", filter));
                filter = firstKeys.getLast();
            }
            List<Expression> arguments = new ArrayList<>();
            for (Expression argument : calls.getFirst().arguments()) {
                firstKeys.add(compute("argument", Expressions.onlyIf(filter, argument)));
                arguments.add(firstKeys.getLast());
            }
            for (AggregateCall call : calls) {
                secondCalls.add(over(call, call.column(), arguments, filter));
            }
        }

        private void addPlain(AggregateCall call) {
            Expression inLane = Comparison.equal(lane, PLAIN_LANE);
            Column filter = compute("counts", And.of(inLane, call.filter()));
            List<Expression> arguments =
                    Trees.map(call.arguments(), argument -> compute("argument", Expressions.onlyIf(filter, argument)));
            Column finished = columns.copyOf(call.column());
            firstCalls.add(over(call, finished, arguments, filter));
            BoundAggregate first = functions.bindAggregate("first", List.of(finished.asArgument()), settings);
            secondCalls.add(new AggregateCall(call.column(), first, List.of(finished), false, inLane));
        }

        /** Adds a row to the plain lane that no call counts, so that the lane has its results even with no input. */
        private void addIdleRow() {
            Set<Column> used = new LinkedHashSet<>(firstKeys);
            firstCalls.forEach(call -> used.addAll(Expressions.columnsOf(call.expressions())));
            List<Column> output = List.copyOf(used);
            List<Expression> idle = output.stream()
                    .<Expression>map(column -> column.equals(lane) ? PLAIN_LANE : Literal.nullOf(column.type()))
                    .toList();
            Plan real = PlanCopier.copy(Project.keeping(output, rows), columns);
            rows = new Union(output, List.of(real, new ValuesList(Trees.map(output, columns::copyOf), List.of(idle))));
        }

        private Column compute(String name, Expression value) {
            Column column = columns.newColumn(value instanceof Column origin ? origin.name() : name, value);
            rows = Project.adding(List.of(new Assignment(column, value)), rows);
            return column;
        }
    }
}
