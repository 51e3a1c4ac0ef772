package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.function.BoundAggregate;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import io.skep.engine.type.Bytes;
import java.util.ArrayList;
import java.util.List;

/** Turns WITHIN GROUP into plain arguments, of functions that sort their own input. */
final class OrderedSets {
    private OrderedSets() {}

    /** A function's name and arguments. */
    record Signature(String name, List<Expression> arguments) {}

    static Signature rewrite(Expr.Call call, List<Expression> arguments, Binder binder) {
        String name = call.function();
        List<Query.SortItem> order = call.withinGroup();
        boolean percentile = name.equals("percentile_cont") || name.equals("percentile_disc");
        if ((percentile || name.equals("mode")) && call.distinct()) {
            throw invalid("DISTINCT_UNSUPPORTED", "%s cannot take DISTINCT.".formatted(Names.quote(name)));
        }
        if (percentile || (name.equals("mode") && arguments.isEmpty())) {
            CallBinder.checkCount(name, arguments.size(), percentile ? 1 : 0, 1);
            return byOneKey(name, arguments, order, binder);
        }
        if (order.isEmpty()) {
            return new Signature(name, arguments);
        }
        if (name.equals("mode")) {
            throw invalid("WRONG_NUM_ORDERINGS", "`mode` takes an argument or WITHIN GROUP, but not both.");
        }
        if (name.equals("listagg") || name.equals("string_agg")) {
            return joinedInOrder(call, arguments, binder);
        }
        throw CallBinder.unsupportedSyntax(name, "WITHIN GROUP");
    }

    private static Signature byOneKey(
            String name, List<Expression> arguments, List<Query.SortItem> order, Binder binder) {
        if (order.size() != 1) {
            throw invalid(
                    order.isEmpty() ? "WITHIN_GROUP_MISSING" : "WRONG_NUM_ORDERINGS",
                    "%s needs WITHIN GROUP (ORDER BY ...) with one key.".formatted(Names.quote(name)));
        }
        Expression descending = order.getFirst().ascending() ? Literal.FALSE : Literal.TRUE;
        List<Expression> all =
                Lists.concat(List.of(binder.bind(order.getFirst().value())), Lists.append(arguments, descending));
        return new Signature(name.equals("mode") ? "$mode" : name, all);
    }

    private static Signature joinedInOrder(Expr.Call call, List<Expression> arguments, Binder binder) {
        Context context = binder.context();
        Calls calls = binder.calls();
        // The plain form checks the arguments, and says which types they take.
        List<Expression> folded = calls.fold(arguments);
        BoundAggregate plain = context.functions()
                .bindAggregate(call.function(), Calls.describe(arguments, folded), context.settings());
        List<Expression> typed = calls.convert(folded, plain.argumentTypes());
        List<Binding> keys = new ArrayList<>();
        List<Expression> descending = new ArrayList<>();
        List<Expression> nullsFirst = new ArrayList<>();
        for (Query.SortItem item : call.withinGroup()) {
            Expression key = binder.bind(item.value());
            Types.requireOrdered(key.type(), item.value().position());
            if (call.distinct() && !key.equals(arguments.getFirst())) {
                throw invalid(
                        "MISMATCH_WITH_DISTINCT_INPUT",
                        "With DISTINCT, WITHIN GROUP can order only by the values themselves.");
            }
            keys.add(Binding.of("key" + keys.size(), key));
            descending.add(item.ascending() ? Literal.FALSE : Literal.TRUE);
            nullsFirst.add(item.nullsFirst() ? Literal.TRUE : Literal.FALSE);
        }
        Expression separator = typed.size() > 1 && !typed.get(1).equals(Literal.nullOf(plain.resultType()))
                ? typed.get(1)
                : new Literal(plain.resultType(), Bytes.EMPTY);
        return new Signature(
                "$listagg",
                List.of(
                        typed.getFirst(),
                        separator,
                        calls.struct(keys),
                        calls.scalar("array", descending),
                        calls.scalar("array", nullsFirst)));
    }

    private static SkepException invalid(String subclass, String explanation) {
        return new SkepException(ErrorClass.INVALID_WITHIN_GROUP_EXPRESSION, subclass, explanation);
    }
}
