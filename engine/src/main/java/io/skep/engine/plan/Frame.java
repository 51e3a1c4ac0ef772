package io.skep.engine.plan;

import io.skep.engine.expression.Expression;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The rows of its partition that a window function sees from the current row. Both bounds are included. */
public record Frame(Bound start, Bound end) implements Serializable {
    /** One end of a frame. */
    public sealed interface Bound extends Serializable {}

    /** The bounds that need no offset. */
    public enum Edge implements Bound {
        /** UNBOUNDED. */
        PARTITION,
        /** CURRENT ROW in a RANGE frame: the first or last of the rows that tie with it. */
        PEERS
    }

    /** A bound of a ROWS frame: 0 is the current row, and a negative offset precedes it. */
    public record Rows(long offset) implements Bound {}

    /**
     * A bound of a RANGE frame with an offset: the first or last row whose {@code key} is not beyond the current row's
     * {@code limit}, in the direction and NULL order of the window's only sort key.
     *
     * @param key that sort key, cast to the type of {@code limit} if need be
     * @param limit the sort key plus or minus the offset
     */
    public record Range(Expression key, Expression limit) implements Bound {}

    public List<Expression> expressions() {
        return Stream.of(start, end)
                .flatMap(bound -> bound instanceof Range range ? Stream.of(range.key(), range.limit()) : Stream.empty())
                .toList();
    }

    Frame withExpressions(UnaryOperator<Expression> rewrite) {
        return new Frame(rewritten(start, rewrite), rewritten(end, rewrite));
    }

    private static Bound rewritten(Bound bound, UnaryOperator<Expression> rewrite) {
        return bound instanceof Range range
                ? new Range(rewrite.apply(range.key()), rewrite.apply(range.limit()))
                : bound;
    }
}
