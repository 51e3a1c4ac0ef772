package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.function.BoundAggregate;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.plan.Frame;
import io.skep.engine.plan.SortKey;
import io.skep.engine.plan.WindowFunction;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import io.skep.engine.syntax.WindowSpec;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds {@code call OVER window}. It leaves a column, which a window node fills later. */
final class Windows {
    private static final Set<String> RANKINGS =
            Set.of("row_number", "rank", "dense_rank", "percent_rank", "cume_dist", "ntile");
    private static final Set<String> SHIFTS = Set.of("lag", "lead");
    private static final Set<String> WHOLE_PARTITION_ONLY = Set.of("median", "percentile_cont", "percentile_disc");

    private final Expr.Call call;
    private final @Nullable UserCall user;
    private final String name;
    private final WindowSpec.Defined spec;
    private final Binder binder;
    private final List<SortKey> order;

    /** A function, with the type and nullability of its column. */
    private record Typed(WindowFunction function, DataType type, boolean nullable) {}

    private Windows(Expr.Over over, Binder binder) {
        this.call = over.call();
        this.user = UserCall.of(call, binder.context());
        this.name = user == null ? call.function() : String.join(".", call.name());
        this.binder = binder;
        this.spec = binder.scope().block().window(over.window());
        this.order = spec.order().stream().map(this::sortKey).toList();
    }

    static Expression bind(Expr.Over over, Binder binder) {

        return new Windows(over, binder).bind();
    }

    /** Whether a function has a meaning only with OVER. */
    static boolean needsWindow(String name) {
        return RANKINGS.contains(name) || SHIFTS.contains(name) || name.equals("nth_value");
    }

    static List<String> names() {
        return Stream.of(RANKINGS, SHIFTS, Set.of("nth_value"))
                .flatMap(Set::stream)
                .sorted()
                .toList();
    }

    static boolean isRanking(String name) {
        return RANKINGS.contains(name);
    }

    static boolean isShift(String name) {
        return SHIFTS.contains(name);
    }

    private Expression bind() {
        List<Expression> partition =
                spec.partition().stream().map(binder::bindShared).toList();
        if (partition.stream().anyMatch(key -> Types.holdsMap(key.type()))) {
            throw new SkepException(
                    ErrorClass.EXPRESSION_TYPE_IS_NOT_ORDERABLE,
                    "PARTITION BY sorts its keys, and maps have no order.");
        }
        Typed typed = needsWindow(name) ? positional() : aggregated();
        Deferred definition = new Deferred.Windowed(partition, order, typed.function());
        Aggregates.refuseLambdaParameters(definition.needs(), binder.scope());
        Block block = binder.scope().block();
        return block.reuse(
                definition,
                () -> block.defer(
                        binder.context().columns().newColumn(name, typed.type(), typed.nullable()), definition));
    }

    private SortKey sortKey(Query.SortItem item) {
        Expression value = binder.bindShared(item.value());
        Types.requireOrdered(value.type(), item.value().position());
        return new SortKey(value, item.ascending(), item.nullsFirst());
    }

    private Typed aggregated() {
        FunctionRegistry.Kind kind = binder.context().functions().kindOf(name);
        if (user == null ? kind != FunctionRegistry.Kind.AGGREGATE : !user.isAggregate()) {
            // Any fault of the call itself says more than the refusal.
            binder.bind(call);
            throw new SkepException(
                    ErrorClass.UNSUPPORTED_EXPR_FOR_WINDOW,
                    "%s is neither an aggregate nor a window function, so it takes no OVER."
                            .formatted(Names.quote(name)));
        }
        Aggregates.Bound bound = Aggregates.bindCall(call, binder);
        if (call.distinct()) {
            throw new SkepException(
                    ErrorClass.DISTINCT_WINDOW_FUNCTION_UNSUPPORTED,
                    "A window function cannot take DISTINCT. Try size(collect_set(...) OVER ...).");
        }
        Frame frame = Frames.bind(spec.extent(), order, binder);
        boolean sortsItself =
                WHOLE_PARTITION_ONLY.contains(name) || (!call.withinGroup().isEmpty() && !name.equals("mode"));
        if (sortsItself && (!order.isEmpty() || !frame.equals(Frames.WHOLE_PARTITION))) {
            throw new SkepException(
                    ErrorClass.INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC,
                    "The window of %s takes neither ORDER BY nor a frame.".formatted(Names.quote(name)));
        }
        List<Expression> arguments =
                bound.arguments().stream().map(binder::shared).toList();
        BoundAggregate function = bound.function();
        return new Typed(
                new WindowFunction.Aggregated(function, arguments, bound.filter(), frame),
                function.resultType(),
                function.nullable());
    }

    private Typed positional() {
        CallBinder.refuseAggregateSyntax(call, !RANKINGS.contains(name));
        List<Expression> arguments =
                call.arguments().stream().map(binder::bindShared).toList();
        if (order.isEmpty()) {
            throw new SkepException(
                    ErrorClass.WINDOW_FUNCTION_FRAME_NOT_ORDERED,
                    "The window of %s needs an ORDER BY.".formatted(Names.quote(name)));
        }
        boolean ignoreNulls = Boolean.TRUE.equals(call.ignoreNulls());
        if (name.equals("nth_value")) {
            CallBinder.checkCount(name, arguments.size(), 2, 2);
            Frame frame = Frames.bind(spec.extent(), order, binder);
            WindowFunction nth =
                    new WindowFunction.Nth(arguments.get(0), positive(arguments.get(1)), ignoreNulls, frame);
            return new Typed(nth, arguments.get(0).type(), true);
        }
        if (spec.extent() != null && !(RANKINGS.contains(name) && isOwnFrame(spec.extent()))) {
            throw new SkepException(
                    ErrorClass.WINDOW_FUNCTION_AND_FRAME_MISMATCH,
                    "The window of %s takes no frame.".formatted(Names.quote(name)));
        }
        return SHIFTS.contains(name) ? shifted(arguments, ignoreNulls) : ranking(arguments);
    }

    private boolean isOwnFrame(WindowSpec.Extent extent) {
        return extent.equals(Frames.ofRanking(name));
    }

    private Typed ranking(List<Expression> arguments) {
        if (name.equals("ntile")) {
            CallBinder.checkCount(name, arguments.size(), 0, 1);
            return new Typed(
                    new WindowFunction.Ntile(arguments.isEmpty() ? 1 : positive(arguments.getFirst())),
                    SimpleType.INT,
                    false);
        }
        // Spark lets the ranks, though not row_number, name arguments that mean nothing.
        CallBinder.checkCount(name, arguments.size(), 0, name.endsWith("rank") ? Integer.MAX_VALUE : 0);
        boolean fraction = name.equals("percent_rank") || name.equals("cume_dist");
        return new Typed(
                WindowFunction.Ranking.valueOf(name.toUpperCase(Locale.ROOT)),
                fraction ? SimpleType.DOUBLE : SimpleType.INT,
                false);
    }

    private Typed shifted(List<Expression> arguments, boolean ignoreNulls) {
        CallBinder.checkCount(name, arguments.size(), 1, 3);
        Expression value = arguments.getFirst();
        long distance = arguments.size() > 1 ? constant(arguments.get(1)) : 1;
        Expression fallback = arguments.size() > 2 ? arguments.get(2) : Literal.nullOf(value.type());
        DataType type = Types.withNullableParts(value.type());
        if (!Coercion.castsImplicitly(fallback.type(), type)) {
            throw Types.mismatch(
                    "UNEXPECTED_INPUT_TYPE",
                    "The default of %s must be %s, not %s."
                            .formatted(
                                    Names.quote(name),
                                    type.sql(),
                                    fallback.type().sql()));
        }
        Typing typing = binder.typing();
        WindowFunction function = new WindowFunction.Shifted(
                typing.cast(value, type),
                name.equals("lag") ? -distance : distance,
                typing.cast(fallback, type),
                ignoreNulls);
        return new Typed(function, type, value.nullable() || fallback.nullable());
    }

    private int positive(Expression argument) {
        int number = constant(argument);
        if (number < 1) {
            throw Types.mismatch(
                    "VALUE_OUT_OF_RANGE",
                    "%s counts from 1, so it cannot take %d.".formatted(Names.quote(name), number));
        }
        return number;
    }

    private int constant(Expression argument) {
        if (!Typing.isConstant(argument)) {
            throw Types.mismatch("NON_FOLDABLE_INPUT", "%s takes a constant number.".formatted(Names.quote(name)));
        }
        Typing typing = binder.typing();
        if (Coercion.castsImplicitly(argument.type(), SimpleType.INT)
                && typing.evaluate(typing.cast(argument, SimpleType.INT)).value() instanceof Integer number) {
            return number;
        }
        throw Types.mismatch("UNEXPECTED_INPUT_TYPE", "%s takes an INT that is not NULL.".formatted(Names.quote(name)));
    }
}
