package io.skep.engine.optimizer.joinorder;

import static java.util.Objects.requireNonNull;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Comparison.Operator;
import io.skep.engine.expression.Expression;
import io.skep.engine.optimizer.rewrite.EqualColumns;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.Failures;
import io.skep.engine.optimizer.rewrite.Plans;
import io.skep.engine.plan.Filter;
import io.skep.engine.plan.Join;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.Project;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A region of joins taken apart, so that it can be put together in any order. A set of relations is a {@code long},
 * with one bit for each.
 *
 * <p>The right side of a left, semi, anti, single or mark join is an attachment: it commutes with the inner joins, but
 * can only be joined, alone and by its own join, to a set that holds all that its condition reads.
 */
final class JoinGraph {
    private static final int MAX_RELATIONS = 60;

    /**
     * One input of the region.
     *
     * @param attachment the join that adds it, or null if it takes part in inner joins
     * @param needs what must be joined before it is attached
     */
    record Relation(Plan plan, @Nullable Join attachment, long needs) {}

    /**
     * A term of a condition, other than an equality of two columns.
     *
     * @param inputs the sets of relations that it reads. For a term that can fail, each is all that the query had
     *     joined to a relation by then, so that it never sees a row that those joins would have removed.
     */
    record Term(Expression condition, List<Long> inputs, long needs) {
        /** Whether it can be in the condition of a join of these two sets. */
        boolean joins(long left, long right) {
            if (!contains(left | right, needs) || contains(left, needs) || contains(right, needs)) {
                return false;
            }
            return inputs.stream().allMatch(input -> contains(left, input) || contains(right, input));
        }
    }

    private final UnaryOperator<Plan> orderInput;
    private final List<Relation> relations = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();
    private final EqualColumns equalColumns = new EqualColumns();
    private final Map<Column, Integer> owners = new HashMap<>();
    /** The columns that projections inside the region made, each in terms of the relations. */
    private final Map<Column, Expression> aliases = new HashMap<>();
    /** For each relation, those that the conditions seen so far tie it to. */
    private final long[] components = new long[Long.SIZE];

    /** {@code orderInput} is applied to each relation. */
    JoinGraph(Plan region, UnaryOperator<Plan> orderInput) {
        this.orderInput = orderInput;
        add(region, MAX_RELATIONS);
    }

    /** Whether {@code plan} is the top of a region. */
    static boolean isRegion(Plan plan) {
        return switch (plan) {
            case Join join -> !join.kind().padsLeft() && Expressions.allDeterministic(join.expressions());
            case Filter filter -> filter.condition().isDeterministic() && isRegion(filter.input());
            case Project project ->
                project.expressions().stream().allMatch(Expressions::isTrivial) && isRegion(project.input());
            default -> false;
        };
    }

    List<Relation> relations() {
        return relations;
    }

    List<Term> terms() {
        return terms;
    }

    List<Set<Column>> equalColumns() {
        return equalColumns.classes();
    }

    int ownerOf(Column column) {
        return requireNonNull(owners.get(column));
    }

    /** An expression over the region's output, in terms of the relations. */
    Expression resolve(Expression expression) {
        return expression.substitute(aliases);
    }

    /** Adds at most {@code room} relations. */
    private void add(Plan plan, int room) {
        if (room < 2 || !isRegion(plan)) {
            addRelation(new Relation(orderInput.apply(plan), null, 0), plan.output());
            return;
        }
        if (plan instanceof Join join) {
            int before = relations.size();
            add(join.left(), room - 1);
            if (join.kind() == JoinKind.INNER) {
                add(join.right(), room - (relations.size() - before));
                addCondition(join.condition());
            } else {
                attach(join.withExpressions(this::resolve), (1L << relations.size()) - (1L << before));
            }
            return;
        }
        add(plan.inputs().getFirst(), room);
        if (plan instanceof Project project) {
            project.assignments().forEach(alias -> aliases.put(alias.column(), resolve(alias.expression())));
        } else if (plan instanceof Filter filter) {
            addCondition(filter.condition());
        }
    }

    private void addRelation(Relation relation, List<Column> output) {
        int index = relations.size();
        output.forEach(column -> owners.put(column, index));
        components[index] = 1L << index;
        relations.add(relation);
    }

    private void attach(Join join, long leftSide) {
        Set<Column> read = Expressions.columnsOf(join.expressions());
        join.right().output().forEach(read::remove);
        long needs = ownersOf(read);
        if (join.kind() == JoinKind.SINGLE || !join.expressions().stream().allMatch(Failures::isHarmless)) {
            needs = leftSide;
        }

        List<Column> own = Expressions.concat(join.right().output(), Plans.addedColumns(join));
        addRelation(new Relation(orderInput.apply(join.right()), join, needs), own);
        connect(needs | (1L << (relations.size() - 1)));
    }

    private void addCondition(Expression condition) {
        long[] atStart = components.clone();
        for (Expression term : And.termsOf(resolve(condition))) {
            long read = ownersOf(term.columns());
            if (term instanceof Comparison(Operator operator, Column left, Column right)
                    && operator == Operator.EQUAL
                    && Long.bitCount(read) == 2
                    && !isAttached(left)
                    && !isAttached(right)) {
                equalColumns.add(left, right);
            } else {
                addTerm(term, read == 0 ? 1 : read, atStart);
            }
            connect(read);
        }
    }

    private void addTerm(Expression term, long read, long[] componentsAtStart) {
        List<Long> inputs = members(read).mapToObj(index -> 1L << index).toList();
        if (!Failures.isHarmless(term)) {
            inputs = members(read)
                    .mapToObj(index -> components[index])
                    .distinct()
                    .toList();
            if (inputs.size() == 1) {
                // It is a further condition of a join that an earlier term began.
                inputs = members(read)
                        .mapToObj(index -> componentsAtStart[index])
                        .distinct()
                        .toList();
            }
        }
        terms.add(new Term(term, inputs, inputs.stream().reduce(0L, (a, b) -> a | b)));
    }

    private boolean isAttached(Column column) {
        return relations.get(ownerOf(column)).attachment() != null;
    }

    private void connect(long set) {
        long merged = members(set).mapToLong(index -> components[index]).reduce(0, (a, b) -> a | b);
        members(merged).forEach(index -> components[index] = merged);
    }

    private long ownersOf(Set<Column> columns) {
        long set = 0;
        for (Column column : columns) {
            set |= 1L << ownerOf(column);
        }
        return set;
    }

    static IntStream members(long set) {
        return BitSet.valueOf(new long[] {set}).stream();
    }

    static boolean contains(long set, long subset) {
        return (subset & ~set) == 0;
    }
}
