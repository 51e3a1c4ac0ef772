package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.And;
import io.skep.engine.expression.Case;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.IsNull;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Not;
import io.skep.engine.expression.Or;
import io.skep.engine.function.CastMode;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Coercion;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.AggregateCall;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.Expand;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Plan;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Analyzes PIVOT, as filtered aggregates, and UNPIVOT, as an expansion. */
final class Pivots {
    private final Rows input;
    private final Context context;
    private final Binder binder;

    private Pivots(Query from, Context context, @Nullable Scope outer) {
        this.input = QueryAnalyzer.analyze(from, context, outer);
        this.context = context;
        this.binder = new Binder(context, Scope.of(input.bindings(), context, outer));
    }

    static Rows analyze(Query.Pivot pivot, Context context, @Nullable Scope outer) {
        try {
            return new Pivots(pivot.input(), context, outer).pivot(pivot);
        } catch (SkepException failure) {
            throw failure.at(pivot.position());
        }
    }

    static Rows analyze(Query.Unpivot unpivot, Context context, @Nullable Scope outer) {
        try {
            return new Pivots(unpivot.input(), context, outer).unpivot(unpivot);
        } catch (SkepException failure) {
            throw failure.at(unpivot.position());
        }
    }

    /** The columns that a pivot does not mention are what it groups by. */
    private Rows pivot(Query.Pivot pivot) {
        Expression key = binder.bind(pivot.key());
        if (!Coercion.isOrdered(key.type())) {
            throw new SkepException(
                    ErrorClass.INCOMPARABLE_PIVOT_COLUMN,
                    "PIVOT cannot compare values of type %s."
                            .formatted(key.type().sql()));
        }
        List<Binding> measures = pivot.aggregates().stream().map(this::measure).toList();
        Block block = binder.scope().block();
        List<Expression> arguments = block.aggregates().stream()
                .flatMap(call -> call.expressions().stream())
                .toList();
        List<Binding> groups = unmentioned(Lists.append(arguments, key));

        List<AggregateCall> calls = new ArrayList<>();
        List<Binding> cells = new ArrayList<>();
        for (Expr choice : pivot.choices()) {
            Binding value = choice(choice, key.type());
            Expression chosen = binder.typing().compare(Comparison.Operator.NULL_SAFE_EQUAL, key, value.value());
            UnaryOperator<Expression> forChoice = restrict(chosen, measures, calls);
            for (Binding measure : measures) {
                String name = measures.size() == 1 ? value.name() : value.name() + "_" + measure.name();
                cells.add(Binding.of(name, forChoice.apply(measure.value())));
            }
        }
        List<Column> keys =
                groups.stream().map(group -> (Column) group.value()).distinct().toList();
        keys.forEach(column -> Types.requireDistinguishable(column.type(), "PIVOT"));
        Plan grouped = new Aggregate(Assignment.keepAll(keys), calls, block.attach(input.plan(), arguments));
        Plan plan = new Rows(grouped, Lists.concat(groups, cells)).toPlan(context.columns());
        return new Rows(plan, requalified(Rows.of(plan).bindings(), groups));
    }

    private static List<Binding> requalified(List<Binding> all, List<Binding> groups) {
        return IntStream.range(0, all.size())
                .mapToObj(i ->
                        i < groups.size() ? groups.get(i).withValue(all.get(i).value()) : all.get(i))
                .toList();
    }

    private Binding measure(Expr written) {
        Expr value = written instanceof Expr.Alias alias ? alias.value() : written;
        Expression bound = binder.bind(value);
        Block block = binder.scope().block();
        if (!bound.columns().stream().allMatch(column -> block.hasAggregate(column) && !block.isDeferred(column))) {
            throw new SkepException(
                            ErrorClass.MISSING_AGGREGATION,
                            "What PIVOT computes may read columns only inside aggregates.")
                    .at(value.position());
        }
        return Binding.of(written instanceof Expr.Alias alias ? alias.name() : ColumnNames.of(value, binder), bound);
    }

    private Binding choice(Expr written, DataType type) {
        Expression value = binder.bind(written instanceof Expr.Alias alias ? alias.value() : written);
        Typing typing = binder.typing();
        if (!Typing.isConstant(value)) {
            throw new SkepException(ErrorClass.NON_LITERAL_PIVOT_VALUES, "The values of PIVOT must be constants.");
        }
        DataType target = Types.withNullableParts(type);
        if (!Casts.canCast(value.type(), target, CastMode.of(context.settings()))) {
            throw new SkepException(
                    ErrorClass.PIVOT_VALUE_DATA_TYPE_MISMATCH,
                    "A value of type %s cannot match a column of type %s."
                            .formatted(value.type().sql(), type.sql()));
        }
        String name = written instanceof Expr.Alias alias
                ? alias.name()
                : String.valueOf(
                        typing.evaluate(typing.cast(value, SimpleType.STRING)).value());
        return Binding.of(name, typing.evaluate(typing.cast(value, target)));
    }

    /** Adds a copy of each aggregate that sees only the chosen rows, and returns how to state a measure over those. */
    private UnaryOperator<Expression> restrict(Expression chosen, List<Binding> measures, List<AggregateCall> calls) {
        Map<Column, Column> copies = new HashMap<>();
        for (AggregateCall call : binder.scope().block().aggregates()) {
            Column copy = context.columns().copyOf(call.column());
            copies.put(call.column(), copy);
            calls.add(new AggregateCall(
                    copy, call.function(), call.arguments(), call.distinct(), And.of(chosen, call.filter())));
        }
        // Spark gives NULL for a cell with no rows, even for a count, but only if all measures are numbers.
        if (!measures.stream()
                .map(measure -> measure.value().type())
                .allMatch(type -> type.isNumeric() || type == SimpleType.BOOLEAN)) {
            return measure -> measure.substitute(copies);
        }
        Column rows = context.columns().newColumn("rows", SimpleType.BIGINT, false);
        calls.add(new AggregateCall(
                rows,
                context.functions().bindAggregate("count", List.of(), context.settings()),
                List.of(),
                false,
                chosen));
        Expression isEmpty = Comparison.equal(rows, new Literal(SimpleType.BIGINT, 0L));
        return measure -> Case.ifThenElse(isEmpty, Literal.nullOf(measure.type()), measure.substitute(copies));
    }

    private Rows unpivot(Query.Unpivot unpivot) {
        List<List<Expression>> sources = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        for (Expr source : unpivot.sources()) {
            Expr value = source instanceof Expr.Alias alias ? alias.value() : source;
            List<Binding> columns = binder.fields(value instanceof Expr.Row row ? row.fields() : List.of(value));
            checkSource(columns, unpivot.valueNames().size());
            sources.add(columns.stream().map(Binding::value).toList());
            labels.add(
                    source instanceof Expr.Alias alias
                            ? alias.name()
                            : columns.stream().map(Binding::name).collect(Collectors.joining("_")));
        }
        List<Column> values = IntStream.range(0, unpivot.valueNames().size())
                .mapToObj(place ->
                        context.columns().newColumn(unpivot.valueNames().get(place), valueType(sources, place), true))
                .toList();
        List<List<Expression>> variants = new ArrayList<>();
        for (List<Expression> source : sources) {
            List<Expression> converted = binder.calls()
                    .convert(source, values.stream().map(Column::type).toList());
            variants.add(Lists.concat(List.of(Typing.text(labels.get(variants.size()))), converted));
        }
        List<Column> added = Lists.concat(
                List.of(context.columns().newColumn(unpivot.labelName(), SimpleType.STRING, false)), values);
        Plan plan = new Expand(added, variants, input.plan());
        if (!unpivot.includeNulls()) {
            plan = new Filter(
                    Or.of(values.stream()
                            .map(value -> new Not(new IsNull(value)))
                            .toList()),
                    plan);
        }
        List<Binding> kept = unmentioned(sources.stream().flatMap(List::stream).toList());
        return new Rows(
                plan,
                Lists.concat(
                        kept,
                        added.stream()
                                .map(column -> Binding.of(column.name(), column))
                                .toList()));
    }

    private void checkSource(List<Binding> columns, int width) {
        if (columns.size() != width) {
            throw new SkepException(
                    ErrorClass.UNPIVOT_VALUE_SIZE_MISMATCH,
                    "Each entry of UNPIVOT must name %d columns, not %d.".formatted(width, columns.size()));
        }
        if (!columns.stream().allMatch(column -> input.plan().output().contains(column.value()))) {
            throw new SkepException(ErrorClass.UNPIVOT_REQUIRES_ATTRIBUTES, "UNPIVOT takes only whole columns.");
        }
    }

    private static DataType valueType(List<List<Expression>> sources, int place) {
        List<DataType> types = Types.distinctTypes(
                sources.stream().map(source -> source.get(place)).toList());
        DataType type = Typing.commonTypeWithoutParsing(types);
        if (type == null) {
            throw new SkepException(
                    ErrorClass.UNPIVOT_VALUE_DATA_TYPE_MISMATCH,
                    "UNPIVOT mixes %s in one column. Cast them to one type first.".formatted(Types.list(types)));
        }
        return type;
    }

    private List<Binding> unmentioned(List<Expression> expressions) {
        Set<Column> mentioned = new HashSet<>();
        expressions.forEach(
                expression -> mentioned.addAll(binder.scope().block().reads(expression)));
        return input.visible().stream()
                .filter(column -> !mentioned.contains(column.value()))
                .toList();
    }
}
