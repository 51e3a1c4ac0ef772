package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Trees;
import io.skep.engine.function.Argument;
import io.skep.engine.function.BoundAggregate;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.QueryEnvironment;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One aggregate function and the column that it fills.
 *
 * @param filter which rows it sees; TRUE for all
 */
public record AggregateCall(
        Column column, BoundAggregate function, List<Expression> arguments, boolean distinct, Expression filter)
        implements Serializable {

    public List<Expression> expressions() {
        return Stream.concat(arguments.stream(), Stream.of(filter)).toList();
    }

    public AggregateCall withExpressions(UnaryOperator<Expression> rewrite) {
        return new AggregateCall(column, function, Trees.map(arguments, rewrite), distinct, rewrite.apply(filter));
    }

    public CallSite site(QueryEnvironment environment) {
        List<Argument> known = arguments.stream().map(Expression::asArgument).toList();
        return new CallSite(function.name(), known, function.resultType(), environment);
    }
}
