package io.skep.engine.function.collection;

import io.skep.engine.function.Argument;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** array, map and named_struct. */
public final class Constructors {
    private Constructors() {}

    /** The elements take their common type. */
    public static final class ArrayTypes implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            Field element = common(call, 0, 1);
            return call.takingAll(element.type()).returning(new ArrayType(element.type(), element.nullable()));
        }
    }

    /** The keys take their common type, and so do the values. */
    public static final class MapTypes implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            requirePairs(call);
            DataType key = common(call, 0, 2).type();
            Field value = common(call, 1, 2);
            List<DataType> types = IntStream.range(0, call.arity())
                    .mapToObj(i -> i % 2 == 0 ? key : value.type())
                    .toList();
            return new MapBuilder.Keys()
                    .apply(call.taking(types).returning(new MapType(key, value.type(), value.nullable())));
        }
    }

    /** Constant names alternate with values. */
    public static final class StructTypes implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            requirePairs(call);
            List<Field> fields = new ArrayList<>();
            for (int i = 0; i < call.arity(); i += 2) {
                Object name = call.arguments().get(i).value();
                if (name == null || call.writtenType(i) != SimpleType.STRING) {
                    throw Errors.mismatch(
                            "CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING",
                            "Argument %d of named_struct names a field, so it must be a constant string."
                                    .formatted(i + 1));
                }
                Argument value = call.arguments().get(i + 1);
                fields.add(new Field(name.toString(), value.type(), value.nullable()));
            }
            return call.returning(new StructType(fields));
        }
    }

    private static void requirePairs(Typing call) {
        if (call.arity() % 2 != 0) {
            throw Errors.wrongArity(call.name(), "even", call.arity());
        }
    }

    private static Field common(Typing call, int first, int step) {
        List<Argument> values = IntStream.iterate(first, i -> i < call.arity(), i -> i + step)
                .mapToObj(call.arguments()::get)
                .toList();
        DataType type =
                Elements.commonType(call, values.stream().map(Argument::type).toList());
        boolean nullable = values.stream().anyMatch(value -> value.nullable() || Casts.mayGiveNull(value.type(), type));
        return new Field("", type, nullable);
    }

    @ScalarFunction(name = "array", signature = "(ANY...) -> ARRAY<T>", rule = ArrayTypes.class)
    @Documentation(summary = "An array of the arguments.", example = "array(1, 2.5)", result = "[1.0, 2.5]")
    public static ArrayValue array(@Nullable Object... elements) {
        return new ArrayValue(new ArrayList<@Nullable Object>(Arrays.<@Nullable Object>asList(elements)));
    }

    @ScalarFunction(name = "map", signature = "(ANY...) -> MAP<K, V>", rule = MapTypes.class)
    @Documentation(
            summary = "A map of the arguments, which are keys and values in turn.",
            example = "map('a', 1, 'b', 2)",
            result = "{a -> 1, b -> 2}")
    public static ArrayValue map(@Prepared MapBuilder builder, @Nullable Object... keysAndValues) {
        builder.start();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            builder.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return builder.build();
    }

    @ScalarFunction(name = "named_struct", signature = "(ANY...) -> STRUCT", rule = StructTypes.class)
    @Documentation(
            summary = "A struct of the arguments, which are names and values in turn.",
            example = "named_struct('x', 1, 'y', 2).y",
            result = "2")
    public static StructValue namedStruct(@Nullable Object... namesAndValues) {
        List<@Nullable Object> fields = new ArrayList<>(namesAndValues.length / 2);
        for (int i = 1; i < namesAndValues.length; i += 2) {
            fields.add(namesAndValues[i]);
        }
        return new StructValue(fields);
    }
}
