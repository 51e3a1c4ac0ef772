package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One row for each distinct key, with the keys and then the calls. With no keys there is exactly one row, even from
 * no input. With no calls it is DISTINCT.
 */
public record Aggregate(List<Assignment> keys, List<AggregateCall> calls, Plan input) implements Plan {
    public static Plan distinct(Plan input) {
        return input.output().isEmpty()
                ? new Limit(0, 1, input)
                : new Aggregate(Assignment.keepAll(input.output()), List.of(), input);
    }

    public List<Column> keyColumns() {
        return keys.stream().map(Assignment::column).toList();
    }

    @Override
    public List<Column> output() {
        return Stream.concat(keyColumns().stream(), calls.stream().map(AggregateCall::column))
                .toList();
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input);
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new Aggregate(keys, calls, inputs.getFirst());
    }

    @Override
    public List<Expression> expressions() {
        List<Expression> expressions = new ArrayList<>();
        keys.forEach(key -> expressions.add(key.expression()));
        calls.forEach(call -> expressions.addAll(call.expressions()));
        return expressions;
    }

    @Override
    public Plan withExpressions(UnaryOperator<Expression> rewrite) {
        return new Aggregate(
                Trees.map(keys, key -> key.rewrite(rewrite)),
                Trees.map(calls, call -> call.withExpressions(rewrite)),
                input);
    }
}
