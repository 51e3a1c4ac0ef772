package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import io.skep.engine.type.SimpleType;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Replaces the keyword DEFAULT in the outermost VALUES or SELECT of an INSERT.
 *
 * @param defaults what it stands for in each place
 */
record DefaultKeywords(List<Expr> defaults) {
    Query replaceIn(Query query) {
        return switch (query) {
            case Query.Values values ->
                new Query.Values(values.rows().stream().map(this::replaceInRow).toList(), values.position());
            case Query.Select select ->
                new Query.Select(
                        select.distinct(),
                        replaceIn(select.items()),
                        select.from(),
                        select.where(),
                        select.groupBy(),
                        select.having(),
                        select.windows(),
                        select.qualify());
            case Query.Aliased aliased ->
                new Query.Aliased(
                        replaceIn(aliased.input()), aliased.name(), aliased.columnNames(), aliased.position());
            case Query.With with -> new Query.With(with.tables(), replaceIn(with.body()));
            case Query.Limit limit -> new Query.Limit(limit.count(), limit.offset(), replaceIn(limit.input()));
            case Query.OrderBy order ->
                new Query.OrderBy(order.items(), order.distribution(), replaceIn(order.input()));
            default -> query;
        };
    }

    private Expr replaceInRow(Expr row) {
        return row instanceof Expr.Row cells
                ? new Expr.Row(replaceIn(cells.fields()), cells.position())
                : replace(row, 0);
    }

    private List<Expr> replaceIn(List<Expr> cells) {
        if (cells.stream().anyMatch(Expr.Star.class::isInstance)) {
            return cells;
        }
        return IntStream.range(0, cells.size())
                .mapToObj(place -> replace(cells.get(place), place))
                .toList();
    }

    private Expr replace(Expr cell, int place) {
        if (cell instanceof Expr.Alias(Expr value, String name)) {
            return new Expr.Alias(replace(value, place), name);
        }
        if (isKeyword(cell) && !defaults.isEmpty()) {
            // A row that is too wide is refused as such later.
            return place < defaults.size() ? defaults.get(place) : new Expr.Constant(SimpleType.VOID, null);
        }
        List<Expr> operands = switch (cell) {
            case Expr.Operator operator -> operator.operands();
            case Expr.Call call -> call.arguments();
            case Expr.Cast cast -> List.of(cast.value());
            default -> List.of();
        };
        if (operands.stream().anyMatch(DefaultKeywords::isKeyword)) {
            throw new SkepException(
                            ErrorClass.DEFAULT_PLACEMENT_INVALID, "DEFAULT stands for a whole value, not for a part.")
                    .at(cell.position());
        }
        return cell;
    }

    private static boolean isKeyword(Expr cell) {
        return cell instanceof Expr.Name name
                && name.parts().size() == 1
                && name.parts().getFirst().equalsIgnoreCase("default");
    }
}
