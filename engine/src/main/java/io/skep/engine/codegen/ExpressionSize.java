package io.skep.engine.codegen;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Case;
import io.skep.engine.expression.Coalesce;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.In;
import io.skep.engine.expression.Or;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Keeps generated methods under the 8,000 bytes beyond which HotSpot does not compile them. */
final class ExpressionSize {
    /** The nodes that one method takes before the rest moves to other methods. */
    static final int PER_METHOD = 48;

    /** The nodes that one class takes. A larger expression would overflow its constant pool, and is interpreted. */
    static final int PER_CLASS = 2000;

    static final int MAX_CHILDREN = 16;

    private ExpressionSize() {}

    static int of(Expression expression) {
        if (expression instanceof In in && ValueSet.suits(in)) {
            return 1 + of(in.value());
        }
        return 1 + of(expression.children());
    }

    static int of(List<Expression> expressions) {
        int size = 0;
        for (Expression expression : expressions) {
            size += of(expression);
        }
        return size;
    }

    /** Regroups a node with many children into an equal tree of nodes with few, where its meaning allows. */
    static Expression narrowed(Expression expression) {
        if (expression.children().size() <= MAX_CHILDREN) {
            return expression;
        }
        return switch (expression) {
            case And and -> halved(and.terms(), And::new);
            case Or or -> halved(or.terms(), Or::new);
            case Coalesce coalesce -> halved(coalesce.choices(), Coalesce::new);
            case Case(List<Case.Branch> branches, Expression otherwise) -> {
                int kept = (MAX_CHILDREN - 1) / 2;
                Case rest = new Case(branches.subList(kept, branches.size()), otherwise);
                yield new Case(branches.subList(0, kept), rest);
            }
            default -> expression;
        };
    }

    private static Expression halved(List<Expression> children, Function<List<Expression>, Expression> node) {
        int middle = children.size() / 2;
        return node.apply(List.of(
                node.apply(children.subList(0, middle)), node.apply(children.subList(middle, children.size()))));
    }

    /** Cuts a list into runs that each fit one method. */
    static <T> List<List<T>> chunks(List<T> items, ToIntFunction<T> size) {
        List<List<T>> chunks = new ArrayList<>();
        int used = 0;
        for (T item : items) {
            int needed = size.applyAsInt(item);
            if (chunks.isEmpty() || used + needed > PER_METHOD) {
                chunks.add(new ArrayList<>());
                used = 0;
            }
            chunks.getLast().add(item);
            used += needed;
        }
        return chunks;
    }
}
