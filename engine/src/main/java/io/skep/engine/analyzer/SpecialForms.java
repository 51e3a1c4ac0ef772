package io.skep.engine.analyzer;

import static java.util.Objects.requireNonNull;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Case;
import io.skep.engine.expression.Coalesce;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.IsNull;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Not;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The functions that are expression nodes in disguise: they skip arguments, test for NULL, or cast. */
final class SpecialForms {
    private static final Map<String, DataType> CASTS = Map.ofEntries(
            Map.entry("boolean", SimpleType.BOOLEAN),
            Map.entry("tinyint", SimpleType.TINYINT),
            Map.entry("smallint", SimpleType.SMALLINT),
            Map.entry("int", SimpleType.INT),
            Map.entry("bigint", SimpleType.BIGINT),
            Map.entry("float", SimpleType.FLOAT),
            Map.entry("double", SimpleType.DOUBLE),
            Map.entry("decimal", new DecimalType(10, 0)),
            Map.entry("date", SimpleType.DATE),
            Map.entry("timestamp", SimpleType.TIMESTAMP),
            Map.entry("binary", SimpleType.BINARY),
            Map.entry("string", SimpleType.STRING));

    private static final int ONE_OR_MORE = -1;

    /** How many arguments each takes. */
    private static final Map<String, Integer> OTHERS = Map.ofEntries(
            Map.entry("struct", ONE_OR_MORE),
            Map.entry("coalesce", ONE_OR_MORE),
            Map.entry("nvl", 2),
            Map.entry("ifnull", 2),
            Map.entry("zeroifnull", 1),
            Map.entry("if", 3),
            Map.entry("nvl2", 3),
            Map.entry("nullif", 2),
            Map.entry("nullifzero", 1),
            Map.entry("isnull", 1),
            Map.entry("isnotnull", 1),
            Map.entry("equal_null", 2));

    private static final Literal ZERO = new Literal(SimpleType.INT, 0);

    private SpecialForms() {}

    static boolean contains(String name) {
        return CASTS.containsKey(name) || OTHERS.containsKey(name);
    }

    static List<String> names() {
        return Stream.concat(CASTS.keySet().stream(), OTHERS.keySet().stream())
                .sorted()
                .toList();
    }

    static boolean isCast(String name) {
        return CASTS.containsKey(name);
    }

    static Expression bind(String name, List<Expression> arguments, Binder binder) {
        checkCount(name, arguments.size());
        Typing typing = binder.typing();
        Expression first = arguments.getFirst();
        List<Expression> rest = arguments.subList(1, arguments.size());
        String quoted = Names.quote(name);
        return switch (name) {
            case "coalesce", "nvl", "ifnull" -> new Coalesce(typing.unify(arguments, "The arguments of " + quoted));
            case "zeroifnull" -> new Coalesce(typing.unify(List.of(first, ZERO), "The results of " + quoted));
            case "if" -> typing.choose(List.of(first), rest, quoted);
            case "nvl2" -> typing.choose(List.of(new Not(new IsNull(first))), rest, quoted);
            case "nullif" -> nullIf(binder.shared(first), rest.getFirst(), typing);
            case "nullifzero" -> nullIf(binder.shared(first), ZERO, typing);
            case "isnull" -> new IsNull(first);
            case "isnotnull" -> new Not(new IsNull(first));
            case "equal_null" -> typing.compare(Comparison.Operator.NULL_SAFE_EQUAL, first, rest.getFirst());
            default -> Conversions.cast(first, requireNonNull(CASTS.get(name)), false, typing);
        };
    }

    private static Expression nullIf(Expression value, Expression other, Typing typing) {
        Expression equal = typing.compare(Comparison.Operator.EQUAL, value, other);
        return Case.ifThenElse(equal, Literal.nullOf(value.type()), value);
    }

    private static void checkCount(String name, int given) {
        int wanted = OTHERS.getOrDefault(name, 1);
        if (wanted == ONE_OR_MORE ? given == 0 : given != wanted) {
            throw new SkepException(
                    ErrorClass.WRONG_NUM_ARGS,
                    "WITHOUT_SUGGESTION",
                    "The number of arguments to %s must be %s, not %d."
                            .formatted(Names.quote(name), wanted == ONE_OR_MORE ? "1 or more" : wanted, given));
        }
    }
}
