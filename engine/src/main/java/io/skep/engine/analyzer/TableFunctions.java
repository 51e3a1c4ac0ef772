package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.parser.Keywords;
import io.skep.engine.plan.Scan;
import io.skep.engine.plan.ValuesList;
import io.skep.engine.source.Source;
import io.skep.engine.source.range.RangeSource;
import io.skep.engine.syntax.Expr;
import io.skep.engine.type.SimpleType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves the calls in FROM. */
final class TableFunctions {
    private static final String RANGE = "range";
    private static final String KEYWORDS = "sql_keywords";

    private TableFunctions() {}

    static Rows analyze(Expr.Call call, Context context, @Nullable Scope outer) {
        String name = call.function();
        try {
            Binder binder = new Binder(context, Scope.of(List.of(), context, outer));
            UserCall user = UserCall.of(call, context);
            if (Generator.isCalled(call, context)) {
                Generator generator = Generator.bind(call, false, binder);
                Rows rows = new Rows(
                        generator.over(ValuesList.ONE_EMPTY_ROW, binder.scope().block()),
                        generator.bindings(List.of(), null));
                return user == null ? rows : rows.renamed(List.of(name), List.of());
            }
            if (user != null) {
                return user.rows(binder);
            }
            if (!CallBinder.isBuiltInName(call)) {
                throw notFound(String.join(".", call.name()), context);
            }
            if (name.equals(ReadFiles.NAME)) {
                return Rows.of(Scan.of(ReadFiles.open(call.arguments(), binder), context.columns()));
            }
            if (name.equals(KEYWORDS)) {
                CallBinder.checkCount(name, call.arguments().size(), 0, 0);
                return keywords(context.columns());
            }
            if (!name.equals(RANGE)) {
                throw notFound(name, context);
            }
            Source range = range(call.arguments().stream()
                    .map(argument -> bound(argument, binder))
                    .toList());
            return Rows.of(Scan.of(range, context.columns()));
        } catch (SkepException failure) {
            throw failure.at(call.position());
        }
    }

    /** None is reserved, since each can also be a name. */
    private static Rows keywords(ColumnFactory columns) {
        List<Column> output = List.of(
                columns.newColumn("keyword", SimpleType.STRING, false),
                columns.newColumn("reserved", SimpleType.BOOLEAN, false));
        List<List<Expression>> rows = Keywords.all().stream()
                .map(keyword -> List.<Expression>of(Typing.text(keyword), Literal.FALSE))
                .toList();
        return Rows.of(new ValuesList(output, rows));
    }

    /** A fourth argument asks Spark for a number of partitions, which changes no row. */
    private static Source range(List<Long> arguments) {
        return switch (arguments.size()) {
            case 1 -> RangeSource.of(0, arguments.get(0), 1);
            case 2 -> RangeSource.of(arguments.get(0), arguments.get(1), 1);
            case 3, 4 -> RangeSource.of(arguments.get(0), arguments.get(1), arguments.get(2));
            default ->
                throw new SkepException(
                        ErrorClass.WRONG_NUM_ARGS,
                        "WITHOUT_SUGGESTION",
                        "`range` takes 1 to 4 arguments, not %d.".formatted(arguments.size()));
        };
    }

    private static long bound(Expr argument, Binder binder) {
        Expression value = binder.bind(argument);
        Typing typing = binder.typing();
        if (!Typing.isConstant(value)) {
            throw new SkepException(ErrorClass.NON_FOLDABLE_ARGUMENT, "The arguments of `range` must be constants.");
        }
        boolean convertible = value.type().isNumeric() || value.type() == SimpleType.STRING;
        if (convertible
                && typing.evaluate(typing.cast(value, SimpleType.BIGINT)).value() instanceof Long number) {
            return number;
        }
        throw new SkepException(
                ErrorClass.UNEXPECTED_INPUT_TYPE,
                "`range` takes numbers, not %s."
                        .formatted(convertible ? "NULL" : value.type().sql()));
    }

    private static SkepException notFound(String name, Context context) {

        if (context.functions().kindOf(name) != null) {
            return new SkepException(
                    ErrorClass.NOT_A_TABLE_FUNCTION,
                    "%s gives a value, not a table. Call it in a select list.".formatted(Names.quote(name)));
        }
        SkepException missing = UnknownFunctions.onlyInSpark(name);
        if (missing != null) {
            return missing;
        }
        return new SkepException(
                ErrorClass.UNRESOLVABLE_TABLE_VALUED_FUNCTION,
                "There is no table function %s.%s"
                        .formatted(
                                Names.quote(name),
                                Names.suggest(
                                        name, Lists.append(Lists.append(Generator.names(), RANGE), ReadFiles.NAME))));
    }
}
