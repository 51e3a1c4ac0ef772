package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.plan.ValuesList;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Query;
import io.skep.engine.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Analyzes VALUES. */
final class InlineTables {
    private InlineTables() {}

    static Rows analyze(Query.Values values, Context context, @Nullable Scope outer) {
        Binder binder = new Binder(context, Scope.of(List.of(), context, outer));
        try {
            List<List<Expression>> rows = new ArrayList<>();
            for (Expr row : values.rows()) {
                rows.add(cellsOf(row).stream()
                        .map(cell -> bindCell(cell, binder))
                        .toList());
                checkWidth(rows);
            }
            List<Column> columns = IntStream.range(0, rows.getFirst().size())
                    .mapToObj(place -> column(place, rows, context))
                    .toList();
            List<List<Expression>> evaluated = rows.stream()
                    .map(row -> evaluate(row, columns, binder.typing()))
                    .toList();
            return Rows.of(new ValuesList(columns, evaluated));
        } catch (SkepException failure) {
            throw failure.at(values.position());
        }
    }

    private static List<Expr> cellsOf(Expr row) {
        return switch (row) {
            case Expr.Row struct -> struct.fields();
            case Expr.Call call when call.function().equals("struct") -> call.arguments();
            default -> List.of(row);
        };
    }

    private static Expression bindCell(Expr cell, Binder binder) {
        if (cell instanceof Expr.Call call && Generator.exists(call.function())) {
            throw invalid("CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE", "VALUES takes no generator.")
                    .at(cell.position());
        }
        Expression value = binder.bind(cell instanceof Expr.Alias alias ? alias.value() : cell);
        if (cell instanceof Expr.Subquery) {
            throw new SkepException(
                            ErrorClass.UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY,
                            "SCALAR_SUBQUERY_IN_VALUES",
                            "VALUES takes no subquery. Use SELECT and UNION ALL.")
                    .at(cell.position());
        }
        if (!value.columns().isEmpty() || !value.isDeterministic()) {
            throw invalid("CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE", "VALUES takes only constant expressions.")
                    .at(cell.position());
        }
        return value;
    }

    private static void checkWidth(List<List<Expression>> rows) {
        if (rows.getLast().size() != rows.getFirst().size()) {
            throw invalid(
                    "NUM_COLUMNS_MISMATCH",
                    "Row %d of VALUES has %d columns, but the first has %d."
                            .formatted(
                                    rows.size(),
                                    rows.getLast().size(),
                                    rows.getFirst().size()));
        }
    }

    private static Column column(int place, List<List<Expression>> rows, Context context) {
        List<Expression> cells = rows.stream().map(row -> row.get(place)).toList();
        List<DataType> types = Types.distinctTypes(cells);
        DataType type = Typing.commonTypeWithoutParsing(types);
        if (type == null) {
            throw invalid(
                    "INCOMPATIBLE_TYPES_IN_INLINE_TABLE",
                    "Column %d of VALUES mixes %s. Cast them to one type.".formatted(place + 1, Types.list(types)));
        }
        return context.columns()
                .newColumn("col" + (place + 1), type, cells.stream().anyMatch(Expression::nullable));
    }

    private static List<Expression> evaluate(List<Expression> row, List<Column> columns, Typing typing) {
        List<Expression> cells = new ArrayList<>(row.size());
        for (Expression cell : row) {
            try {
                cells.add(typing.evaluate(
                        typing.cast(cell, columns.get(cells.size()).type())));
            } catch (SkepException failure) {
                throw invalid(
                        "FAILED_SQL_EXPRESSION_EVALUATION",
                        "Column %d of VALUES cannot be computed: %s".formatted(cells.size() + 1, failure.getMessage()));
            }
        }
        return cells;
    }

    private static SkepException invalid(String subclass, String explanation) {
        return new SkepException(ErrorClass.INVALID_INLINE_TABLE, subclass, explanation);
    }
}
