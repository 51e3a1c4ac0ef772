package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Case;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.plan.Expand;
import io.skep.engine.plan.Plan;
import io.skep.engine.type.SimpleType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Repeats each row once for each grouping set, with NULL for the keys that the set leaves out and a number that says
 * which those are. One aggregation by all of these then gives the groups of all the sets.
 */
final class GroupingSets {
    private final List<Expression> keys;
    private final List<Column> added = new ArrayList<>();
    private final List<List<Expression>> variants = new ArrayList<>();
    private final Column id;

    GroupingSets(GroupingKeys grouping, Context context) {
        ColumnFactory columns = context.columns();
        List<Set<Integer>> sets = grouping.sets();
        this.keys = grouping.values();
        if (keys.size() > Long.SIZE) {
            throw new SkepException(
                    ErrorClass.GROUPING_SIZE_LIMIT_EXCEEDED,
                    "Grouping sets can have at most %d keys.".formatted(Long.SIZE));
        }
        List<Expression> normalized = grouping.normalized(context);
        keys.forEach(key ->
                added.add(columns.newColumn(key instanceof Column column ? column.name() : "key", key.type(), true)));
        this.id = columns.newColumn("grouping_id", SimpleType.BIGINT, false);
        added.add(id);
        // A set that is named twice gives its groups twice, so they must not merge.
        boolean repeats = new HashSet<>(sets).size() < sets.size();
        if (repeats) {
            added.add(columns.newColumn("set", SimpleType.INT, false));
        }
        for (Set<Integer> set : sets) {
            List<Expression> variant = variant(set, normalized);
            variants.add(repeats ? Lists.append(variant, new Literal(SimpleType.INT, variants.size())) : variant);
        }
    }

    /** The copies of the keys in their order, and then the columns that tell the sets apart. */
    List<Column> columns() {
        return added;
    }

    Plan expand(Plan input) {
        return new Expand(added, variants, input);
    }

    /** The value of {@code grouping} or {@code grouping_id} for a group. */
    Expression membership(Deferred.SetMembership call, Block block, Context context) {
        List<Expression> known = keys.stream().map(block::canonical).toList();
        List<Expression> named = call.keys().stream().map(block::canonical).toList();
        if (call.function().equals("grouping_id")) {
            if (!named.isEmpty() && !named.equals(known)) {
                throw new SkepException(
                        ErrorClass.GROUPING_ID_COLUMN_MISMATCH,
                        "`grouping_id` takes either all the keys of GROUP BY in their order, or none.");
            }
            return id;
        }
        int place = known.indexOf(named.getFirst());
        if (place < 0) {
            throw new SkepException(
                    ErrorClass.GROUPING_COLUMN_MISMATCH, "`grouping` takes one of the keys of GROUP BY.");
        }
        Expression bit = new Calls(context).scalar("&", List.of(id, new Literal(SimpleType.BIGINT, bitOf(place))));
        Expression isKept = Comparison.equal(bit, new Literal(SimpleType.BIGINT, 0L));
        return Case.ifThenElse(isKept, new Literal(SimpleType.TINYINT, 0), new Literal(SimpleType.TINYINT, 1));
    }

    private List<Expression> variant(Set<Integer> set, List<Expression> normalized) {
        List<Expression> values = new ArrayList<>();
        long leftOut = 0;
        for (int place = 0; place < keys.size(); place++) {
            Expression key = normalized.get(place);
            values.add(set.contains(place) ? key : Literal.nullOf(key.type()));
            leftOut |= set.contains(place) ? 0 : bitOf(place);
        }
        values.add(new Literal(SimpleType.BIGINT, leftOut));
        return values;
    }

    private long bitOf(int place) {
        return 1L << (keys.size() - 1 - place);
    }
}
