package io.skep.engine.analyzer;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Case;
import io.skep.engine.expression.Cast;
import io.skep.engine.expression.Coalesce;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.IsNull;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Or;
import io.skep.engine.function.CastMode;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.store.StoreFunctions;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.StorePolicy;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.TimeType;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a value fit the column that it is stored in: its type, its length and its NOT NULL.
 *
 * @param byName whether the fields of structs are matched by name, and not by place
 */
record StoreAssignment(String table, boolean byName, Context context) {
    private static final List<DataType> WIDENING = List.of(
            SimpleType.TINYINT,
            SimpleType.SMALLINT,
            SimpleType.INT,
            SimpleType.BIGINT,
            SimpleType.FLOAT,
            SimpleType.DOUBLE);

    Expression fit(Expression value, Field column) {
        return fit(value, column, Names.quote(column.name()));
    }

    private Expression fit(Expression value, Field field, String path) {
        Expression converted = convert(value, field.type(), path);
        return field.nullable()
                ? converted
                : orRefuse(converted, ErrorClass.NOT_NULL_ASSERT_VIOLATION, describe(path) + " cannot be NULL.");
    }

    private Expression convert(Expression value, DataType declared, String path) {
        DataType from = value.type();
        DataType type = Types.asQueried(declared);
        if (from == SimpleType.VOID) {
            return Literal.nullOf(type);
        }
        if (from.equals(declared)) {
            return value;
        }
        Calls calls = new Calls(context);
        Expression converted = switch (declared) {
            case StructType struct when from instanceof StructType -> struct(value, struct, path);
            case ArrayType array
            when from instanceof ArrayType ->
                calls.transform(value, element -> convert(element, array.element(), path + ".element"));
            case MapType map when from instanceof MapType -> map(value, map, path);
            case CharType text -> text(scalar(value, type, path), text, path);
            default -> scalar(value, type, path);
        };
        return Cast.of(converted, type, CastMode.ANSI);
    }

    private Expression struct(Expression value, StructType type, String path) {
        Calls calls = new Calls(context);
        List<Binding> given = Members.fieldsOf(value, calls);
        List<Field> fields = type.fields();
        if (given.size() > fields.size() || (given.size() < fields.size() && !byName)) {
            throw incompatible(
                    given.size() > fields.size() ? "EXTRA_STRUCT_FIELDS" : "STRUCT_MISSING_FIELDS",
                    "%s has %d fields, not %d.".formatted(describe(path), fields.size(), given.size()));
        }
        List<Binding> stored = new ArrayList<>();
        for (Field field : fields) {
            String inner = path + "." + Names.quote(field.name());
            Binding source = byName ? fieldNamed(field.name(), given, inner) : given.get(stored.size());
            stored.add(Binding.of(field.name(), fit(source.value(), field, inner)));
        }
        Expression rebuilt = calls.struct(stored);
        return Case.ifThenElse(new IsNull(value), Literal.nullOf(rebuilt.type()), rebuilt);
    }

    private Binding fieldNamed(String name, List<Binding> fields, String path) {
        return fields.stream()
                .filter(field -> field.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> incompatible("CANNOT_FIND_DATA", describe(path) + " is given no value."));
    }

    private Expression map(Expression value, MapType type, String path) {
        Calls calls = new Calls(context);
        Expression keys = calls.scalar("map_keys", List.of(value));
        Expression values = calls.scalar("map_values", List.of(value));
        return calls.scalar(
                "map_from_arrays",
                List.of(
                        calls.transform(keys, key -> convert(key, type.key(), path + ".key")),
                        calls.transform(values, element -> convert(element, type.value(), path + ".value"))));
    }

    private Expression text(Expression value, CharType type, String path) {
        Calls calls = new Calls(context);
        Literal length = new Literal(SimpleType.INT, type.length());
        Expression fitted = calls.scalar(StoreFunctions.FIT_LENGTH, List.of(value, length, Typing.text(path)));
        return type.padded() ? calls.scalar(StoreFunctions.PAD, List.of(fitted, length)) : fitted;
    }

    private Expression scalar(Expression value, DataType type, String path) {
        DataType from = value.type();
        StorePolicy policy = context.settings().get(EngineSettings.STORE_POLICY);
        if (!isAllowed(from, type, policy)) {
            throw incompatible(
                    "CANNOT_SAFELY_CAST",
                    "%s is %s, which does not take %s without a CAST."
                            .formatted(describe(path), type.sql(), from.sql()));
        }
        if (policy == StorePolicy.LEGACY) {
            return Cast.of(value, type, CastMode.LEGACY);
        }
        if (!from.isNumeric() || !type.isNumeric() || type.isFloatingPoint() || losesNothing(from, type)) {
            return Cast.of(value, type, CastMode.ANSI);
        }
        Expression checked = orRefuse(
                Cast.of(value, type, CastMode.TRY),
                ErrorClass.CAST_OVERFLOW_IN_TABLE_INSERT,
                "%s is %s, which is too small for one of the values. Use try_cast to store NULL instead."
                        .formatted(describe(path), type.sql()));
        return Case.ifThenElse(hasNoCounterpart(value, type), Literal.nullOf(type), checked);
    }

    /** NaN and the infinities become a NULL decimal, as they do in a CAST. */
    private Expression hasNoCounterpart(Expression value, DataType type) {
        if (!value.type().isFloatingPoint() || !(type instanceof DecimalType)) {
            return new IsNull(value);
        }
        Expression size = new Calls(context).scalar("abs", List.of(value));
        Expression infinity = new Literal(SimpleType.DOUBLE, Double.POSITIVE_INFINITY);
        Expression beyond = new Typing(context).compare(Comparison.Operator.GREATER_OR_EQUAL, size, infinity);
        return Or.of(List.of(new IsNull(value), beyond));
    }

    private static boolean isAllowed(DataType from, DataType to, StorePolicy policy) {
        if (from.equals(to)) {
            return true;
        }
        boolean toText = to == SimpleType.STRING && !Coercion.isNested(from);
        boolean times = (Types.isTime(from) && Types.isTime(to))
                || (from instanceof TimeType source
                        && to instanceof TimeType target
                        && source.precision() <= target.precision());
        boolean intervals = Types.isInterval(from) && !(from instanceof SimpleType) && from.getClass() == to.getClass();
        return switch (policy) {
            case LEGACY -> Casts.canCast(from, to, CastMode.LEGACY);
            case ANSI -> toText || times || intervals || (from.isNumeric() && to.isNumeric());
            case STRICT -> toText || intervals || (times && to != SimpleType.DATE) || losesNothing(from, to);
        };
    }

    private static boolean losesNothing(DataType from, DataType to) {
        if (to instanceof DecimalType decimal) {
            return Casts.fitsIn(from, decimal) && Coercion.decimalFor(from).scale() <= decimal.scale();
        }
        int rank = WIDENING.indexOf(from);
        return rank >= 0 && rank <= WIDENING.indexOf(to);
    }

    private Expression orRefuse(Expression value, ErrorClass error, String explanation) {
        List<Expression> arguments =
                List.of(Literal.nullOf(value.type()), Typing.text(error.name()), Typing.text(explanation));
        return new Coalesce(List.of(value, new Calls(context).scalar(StoreFunctions.REFUSE, arguments)));
    }

    private String describe(String path) {
        return "The column " + path + " of " + table;
    }

    private static SkepException incompatible(String subclass, String explanation) {
        return new SkepException(ErrorClass.INCOMPATIBLE_DATA_FOR_TABLE, subclass, explanation);
    }
}
