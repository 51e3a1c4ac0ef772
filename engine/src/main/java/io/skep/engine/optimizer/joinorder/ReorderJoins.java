package io.skep.engine.optimizer.joinorder;

import static java.util.Objects.requireNonNull;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.optimizer.estimate.Estimator;
import io.skep.engine.optimizer.rewrite.Failures;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import io.skep.engine.plan.Recursion;
import io.skep.engine.plan.WithShared;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts each region of joins in its cheapest order. {@link JoinGraph} takes the region apart, {@link JoinTree} searches
 * with the prices of {@link JoinCosts}, and this puts it together again, with the larger side of an inner join on the
 * left.
 */
public final class ReorderJoins {
    private final Estimator estimator = new Estimator();

    private ReorderJoins() {}

    public static Plan rewrite(Plan plan) {
        return new ReorderJoins().reorder(plan);
    }

    private Plan reorder(Plan plan) {
        if (plan instanceof WithShared shared) {
            return reorderShared(shared.id(), plan);
        }
        if (plan instanceof Recursion recursion) {
            return reorderShared(recursion.id(), plan);
        }
        if (!JoinGraph.isRegion(plan)) {
            return plan.mapInputs(this::reorder);
        }
        JoinGraph graph = new JoinGraph(plan, this::reorder);
        JoinCosts costs = new JoinCosts(graph, estimator);
        Plan joined = new Assembly(graph, costs)
                .build(JoinTree.cheapest(graph.relations().size(), costs));
        List<Column> output = plan.output();
        return new Project(
                Plans.assign(output, output.stream().map(graph::resolve).toList()), joined);
    }

    /** For a node whose second input scans the rows of its first. */
    private Plan reorderShared(int id, Plan plan) {
        Plan definition = reorder(plan.inputs().getFirst());
        estimator.define(id, definition);
        return plan.withInputs(List.of(definition, reorder(plan.inputs().getLast())));
    }

    /** Builds the plan for a tree, with each condition in the lowest place that can test it. */
    private record Assembly(JoinGraph graph, JoinCosts costs) {
        Plan build(JoinTree tree) {
            JoinTree left = tree.left();
            JoinTree right = tree.right();
            if (left == null || right == null) {
                return relation(tree.set());
            }
            JoinGraph.Relation last = graph.relations().get(Long.numberOfTrailingZeros(right.set()));
            if (costs.isAttachment(right.set())) {
                Join attached = requireNonNull(last.attachment()).withSides(build(left), last.plan());
                return Filter.of(conditions(newTerms(tree.set(), left.set(), 0)), attached);
            }
            return costs.rows(left.set()) >= costs.rows(right.set()) ? inner(left, right) : inner(right, left);
        }

        private Plan relation(long set) {
            List<Expression> terms = new ArrayList<>();
            for (Set<Column> equal : graph.equalColumns()) {
                List<Column> own = within(equal, set).toList();
                own.stream().skip(1).forEach(column -> terms.add(Comparison.equal(own.getFirst(), column)));
            }
            terms.addAll(conditions(newTerms(set, 0, 0)));
            return Filter.of(
                    terms,
                    graph.relations().get(Long.numberOfTrailingZeros(set)).plan());
        }

        private Plan inner(JoinTree larger, JoinTree smaller) {
            List<Expression> on = new ArrayList<>();
            for (Set<Column> equal : graph.equalColumns()) {
                Column first = keyOf(equal, larger.set());
                Column second = keyOf(equal, smaller.set());
                if (first != null && second != null) {
                    on.add(Comparison.equal(first, second));
                }
            }
            List<Expression> above = new ArrayList<>();
            for (JoinGraph.Term term : newTerms(larger.set() | smaller.set(), larger.set(), smaller.set())) {
                boolean keepsOrder = above.isEmpty() || Failures.isHarmless(term.condition());
                (keepsOrder && term.joins(larger.set(), smaller.set()) ? on : above).add(term.condition());
            }
            return Filter.of(above, new Join(JoinKind.INNER, build(larger), build(smaller), And.of(on)));
        }

        /** Of equal columns, that of the largest relation: a filter sent down from the join saves most there. */
        private @Nullable Column keyOf(Set<Column> equal, long set) {
            return within(equal, set)
                    .max(Comparator.comparingDouble(column -> costs.rows(1L << graph.ownerOf(column))))
                    .orElse(null);
        }

        private Stream<Column> within(Set<Column> columns, long set) {
            return columns.stream().filter(column -> JoinGraph.contains(set, 1L << graph.ownerOf(column)));
        }

        /** The terms that {@code set} can test, and that neither of two parts of it has tested. */
        private List<JoinGraph.Term> newTerms(long set, long first, long second) {
            return graph.terms().stream()
                    .filter(term -> JoinGraph.contains(set, term.needs())
                            && !JoinGraph.contains(first, term.needs())
                            && !JoinGraph.contains(second, term.needs()))
                    .toList();
        }

        private static List<Expression> conditions(List<JoinGraph.Term> terms) {
            return terms.stream().map(JoinGraph.Term::condition).toList();
        }
    }
}
