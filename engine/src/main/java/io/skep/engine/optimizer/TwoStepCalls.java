package io.skep.engine.optimizer;

import io.skep.engine.expression.Call;
import io.skep.engine.expression.Cast;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.function.Argument;
import io.skep.engine.function.BoundAggregate;
import io.skep.engine.function.CastMode;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.AggregateCall;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Splits aggregate calls into a first step over finer groups, and a second that combines its results. */
final class TwoStepCalls {
    /** Twice widened, the sum of such a decimal still has all the room that the first step promises. */
    private static final int MAX_SUMMED_PRECISION = 18;

    private final ColumnFactory columns;
    private final FunctionRegistry functions;
    private final Settings settings;
    private final List<AggregateCall> first = new ArrayList<>();
    private final List<AggregateCall> second = new ArrayList<>();
    private final List<Assignment> results = new ArrayList<>();

    /** Takes calls that {@link #canSplit} accepts. */
    TwoStepCalls(List<AggregateCall> calls, ColumnFactory columns, FunctionRegistry functions, Settings settings) {
        this.columns = columns;
        this.functions = functions;
        this.settings = settings;
        calls.forEach(call -> results.add(new Assignment(call.column(), split(call))));
    }

    static boolean canSplit(AggregateCall call) {
        if (call.distinct() || call.function().nullOnError()) {
            return false;
        }
        return switch (call.function().name()) {
            case "count", "min", "max" -> true;
            case "sum" ->
                !(call.arguments().getFirst().type() instanceof DecimalType type)
                        || type.precision() <= MAX_SUMMED_PRECISION;
            case "avg" -> call.function().resultType() == SimpleType.DOUBLE;
            default -> false;
        };
    }

    Plan firstStep(Collection<Column> keys, Plan input) {
        return new Aggregate(Assignment.keepAll(keys), first, input);
    }

    /** Has the keys, of which there must be some, and the columns of the original calls. */
    Plan secondStep(List<Assignment> keys, Plan input) {
        return Project.adding(results, new Aggregate(keys, second, input));
    }

    private Expression split(AggregateCall call) {
        String name = call.function().name();
        if (name.equals("avg")) {
            List<Expression> values = List.of(asDouble(call.arguments().getFirst()));
            Expression sum = combined("sum", bind("sum", values, call.filter()));
            Expression count = asDouble(combined("sum", bind("count", values, call.filter())));
            // With a count of 0 the sum is NULL, and so nothing is divided.
            List<Argument> operands = List.of(sum.asArgument(), count.asArgument());
            return new Call(functions.bindScalar("/", operands, settings), List.of(sum, count));
        }
        AggregateCall part = new AggregateCall(
                columns.copyOf(call.column()), call.function(), call.arguments(), false, call.filter());
        return Cast.of(
                combined(name.equals("count") ? "sum" : name, part),
                call.column().type(),
                CastMode.of(settings));
    }

    private Column combined(String function, AggregateCall part) {
        first.add(part);
        second.add(bind(function, List.of(part.column()), Literal.TRUE));
        return second.getLast().column();
    }

    private AggregateCall bind(String name, List<Expression> arguments, Expression filter) {
        BoundAggregate function = functions.bindAggregate(
                name, arguments.stream().map(Expression::asArgument).toList(), settings);
        return new AggregateCall(
                columns.newColumn(name, function.resultType(), true), function, arguments, false, filter);
    }

    private static Expression asDouble(Expression number) {
        return Cast.of(number, SimpleType.DOUBLE, CastMode.ANSI);
    }
}
