package io.skep.engine.plan;

import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Trees;
import io.skep.engine.function.BoundAggregate;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What a {@link Window} computes for each row. */
public sealed interface WindowFunction extends Serializable {
    default List<Expression> expressions() {
        return List.of();
    }

    default WindowFunction withExpressions(UnaryOperator<Expression> rewrite) {
        return this;
    }

    /** A row's place in its partition. The first three are INT, and the others DOUBLE. */
    enum Ranking implements WindowFunction {
        ROW_NUMBER,
        RANK,
        DENSE_RANK,
        PERCENT_RANK,
        CUME_DIST
    }

    /** The INT number, from 1, of the row's bucket. There is at least one bucket. */
    record Ntile(int buckets) implements WindowFunction {}

    /**
     * The value some rows further on ({@code lead}), or further back if the offset is negative ({@code lag}).
     *
     * @param fallback of the value's type, and taken from the current row when there is no such other row
     */
    record Shifted(Expression value, long offset, Expression fallback, boolean ignoreNulls) implements WindowFunction {
        @Override
        public List<Expression> expressions() {
            return List.of(value, fallback);
        }

        @Override
        public WindowFunction withExpressions(UnaryOperator<Expression> rewrite) {
            return new Shifted(rewrite.apply(value), offset, rewrite.apply(fallback), ignoreNulls);
        }
    }

    /** The value in the frame's row number {@code place}, counting from 1. */
    record Nth(Expression value, long place, boolean ignoreNulls, Frame frame) implements WindowFunction {
        @Override
        public List<Expression> expressions() {
            return Stream.concat(Stream.of(value), frame.expressions().stream()).toList();
        }

        @Override
        public WindowFunction withExpressions(UnaryOperator<Expression> rewrite) {
            return new Nth(rewrite.apply(value), place, ignoreNulls, frame.withExpressions(rewrite));
        }
    }

    /** Any aggregate, {@code first} and {@code last} too, over those rows of the frame that meet the filter. */
    record Aggregated(BoundAggregate function, List<Expression> arguments, Expression filter, Frame frame)
            implements WindowFunction {
        @Override
        public List<Expression> expressions() {
            return Stream.of(arguments, List.of(filter), frame.expressions())
                    .flatMap(List::stream)
                    .toList();
        }

        @Override
        public WindowFunction withExpressions(UnaryOperator<Expression> rewrite) {
            return new Aggregated(
                    function, Trees.map(arguments, rewrite), rewrite.apply(filter), frame.withExpressions(rewrite));
        }
    }
}
