package io.skep.engine.optimizer.subquery;

import static java.util.Objects.requireNonNull;

import io.skep.engine.error.SkepException;
import io.skep.engine.expression.And;
import io.skep.engine.expression.Coalesce;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Trees;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.PlanCopier;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.plan.Aggregate;
import io.skep.engine.plan.AggregateCall;
import io.skep.engine.plan.Assignment;
import io.skep.engine.plan.DependentJoin;
import io.skep.engine.plan.Extension;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Limit;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Recursion;
import io.skep.engine.plan.Scan;
import io.skep.engine.plan.SharedScan;
import io.skep.engine.plan.Sort;
import io.skep.engine.plan.Union;
import io.skep.engine.plan.ValuesList;
import io.skep.engine.plan.Window;
import io.skep.engine.plan.WithShared;
import io.skep.engine.type.SimpleType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Decorrelates any subquery, as in Neumann and Kemper's "Unnesting Arbitrary Queries". The domain is the set of
 * distinct values of the outer columns that the subquery reads. The subquery is rewritten to run for the whole domain
 * at once, with each row carrying the values that it belongs to, and is then joined to the outer rows on those.
 */
final class DomainJoin {
    private final ColumnFactory columns;
    private final List<Column> outer;
    private final int domainId;
    private final List<Column> domain;
    /** For each shared plan inside the subquery that reads outer columns, the columns that now carry them. */
    private final Map<Integer, List<Column>> sharedCarriers = new HashMap<>();

    /** A plan with the original's columns, and {@code carriers}, which stand for the outer columns by place. */
    private record Unnested(Plan plan, List<Column> carriers) {}

    private DomainJoin(List<Column> outer, ColumnFactory columns) {
        this.columns = columns;
        this.outer = outer;
        domainId = Plans.newSharedId(columns);
        domain = Trees.map(outer, columns::copyOf);
    }

    /** A plan with at least the join's columns. */
    static Plan rewrite(Join join, ColumnFactory columns) {
        Set<Column> read = new HashSet<>();
        Plans.forEachNode(join.right(), node -> read.addAll(Expressions.columnsOf(node.expressions())));
        List<Column> outer =
                join.left().output().stream().filter(read::contains).distinct().toList();
        return new DomainJoin(outer, columns).rewrite(join);
    }

    private Plan rewrite(Join join) {
        // The outer rows are computed once, since a second run need not give the same ones.
        int leftId = Plans.newSharedId(columns);
        List<Column> leftColumns = join.left().output();
        Plan left = PlanCopier.copy(join.left(), columns);
        List<Column> stored = left.output();
        SharedScan values =
                SharedScan.of(leftId, Trees.map(outer, column -> stored.get(leftColumns.indexOf(column))), columns);
        Plan distinct = new Aggregate(Plans.assign(domain, values.output()), List.of(), values);

        Unnested right = unnest(join.right());
        Plan joined = join.withSides(new SharedScan(leftId, leftColumns, stored), right.plan())
                .withCondition(And.of(same(outer, right.carriers()), join.condition()));
        return new WithShared(leftId, left, new WithShared(domainId, distinct, joined));
    }

    private Unnested unnest(Plan plan) {
        // A join loses the order, so the domain comes in below a sort.
        if (!isCorrelated(plan) && !isSorted(plan)) {
            Unnested values = readDomain();
            return new Unnested(new Join(JoinKind.INNER, plan, values.plan(), Literal.TRUE), values.carriers());
        }
        return switch (plan) {
            case Filter filter -> rowByRow(filter, filter.input());
            case Sort sort -> rowByRow(sort, sort.input());
            case Window window -> window(window);
            case Extension extension -> rowByRow(extension, extension.input());
            case Recursion recursion -> throw SkepException.unsupported("a recursive CTE that reads an outer query");
            case Project project -> project(project);
            case Aggregate aggregate -> aggregate(aggregate);
            case Join join -> join(join);
            case Limit limit -> limit(limit);
            case Union union -> union(union);
            case ValuesList values -> union(asUnion(values));
            case WithShared shared -> withShared(shared);
            case SharedScan scan -> sharedScan(scan);
            case Scan scan -> throw new IllegalStateException("A scan reads no outer column");
            case DependentJoin dependent -> throw new IllegalStateException("Inner subqueries are decorrelated first");
        };
    }

    private boolean isCorrelated(Plan plan) {
        return Plans.reads(plan, Set.copyOf(outer))
                || plan.anyMatch(node -> node instanceof SharedScan scan && sharedCarriers.containsKey(scan.id()));
    }

    private static boolean isSorted(Plan plan) {
        return plan instanceof Sort
                || ((plan instanceof Project || plan instanceof Filter)
                        && isSorted(plan.inputs().getFirst()));
    }

    private Unnested readDomain() {
        SharedScan scan = SharedScan.of(domainId, domain, columns);
        return new Unnested(scan, scan.output());
    }

    /** The same node, reading the carriers where it read the outer columns. */
    private Plan bound(Plan plan, List<Column> carriers) {
        Map<Column, Column> mapping = Plans.byPlace(outer, carriers);
        return plan.withExpressions(expression -> expression.substitute(mapping));
    }

    private static Expression same(List<Column> left, List<Column> right) {
        return And.of(IntStream.range(0, left.size())
                .mapToObj(i -> Comparison.nullSafeEqual(left.get(i), right.get(i)))
                .toList());
    }

    private Unnested rowByRow(Plan plan, Plan input) {
        Unnested below = unnest(input);
        return new Unnested(bound(plan, below.carriers()).withInputs(List.of(below.plan())), below.carriers());
    }

    private Unnested window(Window window) {
        Unnested below = rowByRow(window, window.input());
        Window bound = (Window) below.plan();
        return new Unnested(
                bound.withPartition(Expressions.concat(bound.partition(), below.carriers())), below.carriers());
    }

    private Unnested project(Project project) {
        Unnested below = unnest(project.input());
        Project bound = (Project) bound(project, below.carriers());
        List<Assignment> assignments = Expressions.concat(bound.assignments(), Assignment.keepAll(below.carriers()));
        return new Unnested(new Project(assignments, below.plan()), below.carriers());
    }

    private Unnested limit(Limit limit) {
        Unnested below = unnest(limit.input());
        Limit widened = new Limit(limit.offset(), limit.count(), below.plan());
        return new Unnested(LimitPerKey.of(widened, below.carriers(), columns), below.carriers());
    }

    private Unnested aggregate(Aggregate aggregate) {
        Unnested below = unnest(aggregate.input());
        List<AggregateCall> calls = aggregate.calls();
        if (aggregate.keys().isEmpty()) {
            // Each value needs its row even if nothing belongs to it, so it gets a padded one that no call counts.
            Column real = columns.newColumn("real", SimpleType.BOOLEAN, true);
            Plan marked = Project.adding(List.of(new Assignment(real, Literal.TRUE)), below.plan());
            Unnested values = readDomain();
            Expression belongs = same(values.carriers(), below.carriers());
            below = new Unnested(new Join(JoinKind.LEFT, values.plan(), marked, belongs), values.carriers());
            calls = Trees.map(calls, call -> restricted(call, real));
        }
        List<Assignment> keys = Expressions.concat(aggregate.keys(), Assignment.keepAll(below.carriers()));
        return new Unnested(bound(new Aggregate(keys, calls, below.plan()), below.carriers()), below.carriers());
    }

    private static AggregateCall restricted(AggregateCall call, Column real) {
        Expression filter = call.filter().equals(Literal.TRUE) ? real : Expressions.onlyIf(real, call.filter());
        return new AggregateCall(call.column(), call.function(), call.arguments(), call.distinct(), filter);
    }

    private Unnested join(Join join) {
        // A side whose unmatched rows are kept needs the domain even if it does not read it.
        boolean rightCarries = isCorrelated(join.right()) || join.kind().padsLeft();
        boolean leftCarries = isCorrelated(join.left())
                || !rightCarries
                || (join.kind() != JoinKind.INNER && join.kind() != JoinKind.RIGHT);
        Unnested left = leftCarries ? unnest(join.left()) : new Unnested(join.left(), List.of());
        Unnested right = rightCarries ? unnest(join.right()) : new Unnested(join.right(), List.of());
        List<Column> carriers = leftCarries && join.kind() != JoinKind.RIGHT ? left.carriers() : right.carriers();
        Join joined = (Join) bound(join.withSides(left.plan(), right.plan()), carriers);
        if (leftCarries && rightCarries) {
            joined = joined.withCondition(And.of(same(left.carriers(), right.carriers()), joined.condition()));
        }
        if (join.kind() != JoinKind.FULL) {
            return new Unnested(joined, carriers);
        }
        List<Column> merged = Trees.map(domain, columns::copyOf);
        List<Coalesce> either = IntStream.range(0, merged.size())
                .mapToObj(i -> new Coalesce(
                        List.of(left.carriers().get(i), right.carriers().get(i))))
                .toList();
        return new Unnested(Project.adding(Plans.assign(merged, either), joined), merged);
    }

    private Unnested union(Union union) {
        List<Plan> inputs = Trees.map(union.inputs(), input -> {
            Unnested branch = unnest(input);
            return Project.keeping(Expressions.concat(input.output(), branch.carriers()), branch.plan());
        });
        List<Column> carriers = Trees.map(domain, columns::copyOf);
        return new Unnested(new Union(Expressions.concat(union.output(), carriers), inputs), carriers);
    }

    private Union asUnion(ValuesList values) {
        List<Plan> rows = values.rows().stream()
                .<Plan>map(row -> new Project(
                        Plans.assign(Trees.map(values.output(), columns::copyOf), row), ValuesList.ONE_EMPTY_ROW))
                .toList();
        return new Union(values.output(), rows);
    }

    private Unnested withShared(WithShared shared) {
        Plan definition = shared.definition();
        if (isCorrelated(definition)) {
            Unnested unnested = unnest(definition);
            sharedCarriers.put(shared.id(), unnested.carriers());
            definition = unnested.plan();
        }
        Unnested body = unnest(shared.body());
        return new Unnested(new WithShared(shared.id(), definition, body.plan()), body.carriers());
    }

    private Unnested sharedScan(SharedScan scan) {
        List<Column> origins = requireNonNull(sharedCarriers.get(scan.id()));
        List<Column> carriers = Trees.map(origins, columns::copyOf);
        Plan wider = new SharedScan(
                scan.id(), Expressions.concat(scan.output(), carriers), Expressions.concat(scan.origins(), origins));
        return new Unnested(wider, carriers);
    }
}
