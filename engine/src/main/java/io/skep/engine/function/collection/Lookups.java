package io.skep.engine.function.collection;

import static io.skep.engine.function.Mode.ANSI;
import static io.skep.engine.function.Mode.LEGACY;
import static java.util.Objects.requireNonNull;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.setting.FunctionSettings;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one part of an array, map or struct. */
public final class Lookups {
    private Lookups() {}

    /** The key is cast to the map's key type, and the map stays as it is. */
    public static final class MapKey implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            return call.writtenType(0) instanceof MapType map
                            && Coercion.castsImplicitly(call.writtenType(1), map.key())
                    ? call.taking(List.of(map, map.key()))
                    : null;
        }
    }

    /** Takes the calls of size for which NULL gives NULL. */
    public static final class NullHasNoSize implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            return call.ansi() || !call.settings().get(FunctionSettings.SIZE_OF_NULL) ? call : null;
        }
    }

    /** Takes the calls that {@link NullHasNoSize} leaves. */
    public static final class NullHasSize implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            return new NullHasNoSize().apply(call) == null ? call : null;
        }
    }

    /** The type of the field at a constant ordinal. */
    public static final class FieldType implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            int ordinal = (Integer) requireNonNull(call.constant(1));
            DataType container = call.argumentType(0);
            StructType struct = (StructType) (container instanceof ArrayType array ? array.element() : container);
            Field field = struct.fields().get(ordinal);
            boolean nullable = call.arguments().getFirst().nullable();
            return container instanceof ArrayType array
                    ? call.returning(new ArrayType(field.type(), field.nullable() || array.containsNull()))
                    : call.returning(field.type()).withNullable(nullable || field.nullable());
        }
    }

    @ScalarFunction(name = "$field", signature = "(STRUCT, const INT) -> ANY", rule = FieldType.class)
    public static @Nullable Object field(StructValue struct, int ordinal) {
        return struct.get(ordinal);
    }

    @ScalarFunction(name = "$field", signature = "(ARRAY<STRUCT>, const INT) -> ANY", rule = FieldType.class)
    public static ArrayValue fields(ArrayValue structs, int ordinal) {
        List<@Nullable Object> fields = new ArrayList<>(structs.size());
        for (Object element : structs.elements()) {
            fields.add(element instanceof StructValue struct ? struct.get(ordinal) : null);
        }
        return new ArrayValue(fields);
    }

    @ScalarFunction(name = "$index", signature = "(ARRAY<T>, only BIGINT) -> T", mode = ANSI)
    public static @Nullable Object index(ArrayValue array, long index) {
        if (index < 0 || index >= array.size()) {
            throw new SkepException(
                    ErrorClass.INVALID_ARRAY_INDEX,
                    "An array of %d elements has no index %d. ".formatted(array.size(), index) + Errors.advice("get"));
        }
        return array.get((int) index);
    }

    @ScalarFunction(name = "get", signature = "(typed ARRAY<T>, INT) -> T")
    @Documentation(
            summary = "The element at `index`, counted from 0, or NULL if there is none.",
            example = "get(array(7, 8), 2)",
            result = "NULL")
    public static @Nullable Object get(ArrayValue array, int index) {
        return hiveIndex(array, index);
    }

    @ScalarFunction(name = "index", signature = "(ARRAY<T>, only BIGINT) -> T")
    @ScalarFunction(name = "$index", signature = "(ARRAY<T>, only BIGINT) -> T", mode = LEGACY)
    @Documentation(
            summary = "Hive's name for `container[key]`, which is NULL if there is no such element.",
            example = "index(array(7, 8), 1)",
            result = "8")
    public static @Nullable Object hiveIndex(ArrayValue container, long key) {
        return key < 0 || key >= container.size() ? null : container.get((int) key);
    }

    @ScalarFunction(name = "element_at", signature = "(typed ARRAY<T>, typed only INT) -> T", mode = ANSI)
    @Documentation(
            summary = "An array's element, counted from 1 or back from -1; or a key's value, or NULL if a map "
                    + "lacks it.",
            example = "element_at(array(7, 8), -1)",
            result = "8")
    public static @Nullable Object elementAt(ArrayValue array, int position) {
        if (Math.abs((long) position) > array.size()) {
            throw new SkepException(
                    ErrorClass.INVALID_ARRAY_INDEX_IN_ELEMENT_AT,
                    "An array of %d elements has no position %d. ".formatted(array.size(), position)
                            + Errors.advice("try_element_at"));
        }
        return tryElementAt(array, position);
    }

    @ScalarFunction(name = "try_element_at", signature = "(typed ARRAY<T>, typed only INT) -> T")
    @ScalarFunction(name = "element_at", signature = "(typed ARRAY<T>, typed only INT) -> T", mode = LEGACY)
    @Documentation(
            summary = "As `element_at`, but NULL for a position beyond the array.",
            example = "try_element_at(array(7, 8), 3)",
            result = "NULL")
    public static @Nullable Object tryElementAt(ArrayValue array, int position) {
        if (position == 0) {
            throw zeroPosition();
        }
        return get(array, position > 0 ? position - 1 : array.size() + position);
    }

    static SkepException zeroPosition() {
        return new SkepException(ErrorClass.INVALID_INDEX_OF_ZERO, "Positions count from 1 or from -1, not from 0.");
    }

    @ScalarFunction(name = "element_at", signature = "(typed MAP<K, V>, only K) -> V")
    @ScalarFunction(name = "try_element_at", signature = "(typed MAP<K, V>, only K) -> V")
    @ScalarFunction(
            name = {"index", "$index"},
            signature = "(MAP<K, V>, ANY) -> V",
            rule = MapKey.class)
    public static @Nullable Object valueAt(ArrayValue map, Object key) {
        int index = Elements.find(map, key);
        return index < 0 ? null : Elements.entry(map, index).get(1);
    }

    @ScalarFunction(
            name = {"size", "cardinality"},
            signature = {"(ARRAY<T>) -> INT", "(MAP<K, V>) -> INT"},
            rule = NullHasNoSize.class)
    @Documentation(
            summary = "The number of elements or entries. Outside ANSI mode it is -1 for NULL.",
            example = "size(map('a', 1))",
            result = "1")
    public static int size(ArrayValue collection) {
        return collection.size();
    }

    @ScalarFunction(
            name = {"size", "cardinality"},
            signature = {"(ARRAY<T>) -> INT", "(MAP<K, V>) -> INT"},
            mode = LEGACY,
            rule = NullHasSize.class)
    public static int legacySize(@Nullable ArrayValue collection) {
        return collection == null ? -1 : collection.size();
    }

    @ScalarFunction(name = "array_size", signature = "(ARRAY<T>) -> INT")
    @Documentation(summary = "The number of elements.", example = "array_size(array(7, NULL))", result = "2")
    public static int arraySize(ArrayValue array) {
        return array.size();
    }
}
