package io.skep.engine.function.collection;

import static java.util.Objects.requireNonNull;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.string.Regex;
import io.skep.engine.function.string.RegexFunctions;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions that build maps and take them apart. */
public final class MapFunctions {
    private static final String FROM_TEXT = "MAP<STRING, STRING>";

    private MapFunctions() {}

    @ScalarFunction(name = "map_keys", signature = "(MAP<K, V>) -> ARRAY<K>")
    @Documentation(summary = "The keys.", example = "map_keys(map('a', 1, 'b', 2))", result = "[a, b]")
    public static ArrayValue keys(ArrayValue map) {
        return Lookups.fields(map, 0);
    }

    @ScalarFunction(name = "map_values", signature = "(MAP<K, V>) -> ARRAY<V>")
    @Documentation(summary = "The values.", example = "map_values(map('a', 1, 'b', 2))", result = "[1, 2]")
    public static ArrayValue values(ArrayValue map) {
        return Lookups.fields(map, 1);
    }

    @ScalarFunction(name = "map_contains_key", signature = "(typed MAP<K, V>, typed ordered K) -> BOOLEAN")
    @Documentation(
            summary = "Whether the map has an entry for `key`.",
            example = "map_contains_key(map('a', NULL), 'a')",
            result = "true")
    public static boolean containsKey(ArrayValue map, Object key) {
        return Elements.find(map, key) >= 0;
    }

    /** An array of key and value structs. */
    public static final class Entries implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            return call.returning(new ArrayType(((MapType) call.argumentType(0)).entry(), false));
        }
    }

    @ScalarFunction(name = "map_entries", signature = "(MAP<K, V>) -> ARRAY<STRUCT>", rule = Entries.class)
    @Documentation(
            summary = "The entries, as structs of `key` and `value`.",
            example = "map_entries(map('a', 1))",
            result = "[{a, 1}]")
    public static ArrayValue entries(ArrayValue map) {
        return map;
    }

    /** The structs must have two fields. */
    public static final class FromEntries implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            List<Field> fields = Coercion.parts(((ArrayType) call.argumentType(0)).element());
            if (fields.size() != 2) {
                return null;
            }
            Field value = fields.get(1);
            return new MapBuilder.Keys()
                    .apply(call.returning(new MapType(fields.get(0).type(), value.type(), value.nullable())));
        }
    }

    @ScalarFunction(name = "map_from_entries", signature = "(ARRAY<STRUCT>) -> MAP<K, V>", rule = FromEntries.class)
    @Documentation(
            summary = "A map from structs of a key and a value.",
            example = "map_from_entries(arrays_zip(array('a'), array(1)))",
            result = "{a -> 1}")
    public static @Nullable ArrayValue fromEntries(@Prepared MapBuilder builder, ArrayValue entries) {
        builder.start();
        for (Object element : entries.elements()) {
            if (!(element instanceof StructValue entry)) {
                return null;
            }
            builder.put(entry.get(0), entry.get(1));
        }
        return builder.build();
    }

    @ScalarFunction(
            name = "map_from_arrays",
            signature = "(ARRAY<K>, ARRAY<V>) -> MAP<K, V>",
            rule = MapBuilder.Keys.class)
    @Documentation(
            summary = "A map from keys and as many values.",
            example = "map_from_arrays(array('a', 'b'), array(1, 2))",
            result = "{a -> 1, b -> 2}")
    public static ArrayValue fromArrays(@Prepared MapBuilder builder, ArrayValue keys, ArrayValue values) {
        if (keys.size() != values.size()) {
            throw Errors.invalidParameter(
                    "LENGTH", "map_from_arrays has %d keys but %d values.".formatted(keys.size(), values.size()));
        }
        builder.start();
        for (int i = 0; i < keys.size(); i++) {
            builder.put(keys.get(i), values.get(i));
        }
        return builder.build();
    }

    @ScalarFunction(name = "map_concat", signature = "(MAP<ANY, ANY>...) -> MAP<K, V>", rule = Elements.Merged.class)
    @Documentation(
            summary = "The entries of all the maps.",
            example = "map_concat(map('a', 1), map('b', 2))",
            result = "{a -> 1, b -> 2}")
    public static ArrayValue concat(@Prepared MapBuilder builder, ArrayValue... maps) {
        return requireNonNull(fromEntries(builder, ArrayFunctions.concat(maps)));
    }

    /** The two patterns of str_to_map. */
    public static final class Splitting {
        private final MapBuilder builder;
        private final Regex betweenEntries;
        private final Regex withinEntry;

        public Splitting(CallSite site) {
            builder = new MapBuilder(site);
            betweenEntries = new Regex(site, 1);
            withinEntry = new Regex(site, 2);
        }
    }

    @ScalarFunction(name = "str_to_map", signature = "(only STRING) -> " + FROM_TEXT)
    @Documentation(
            summary = "A map from text that is split by two regular expressions, by default `,` and `:`.",
            example = "str_to_map('a:1,b')",
            result = "{a -> 1, b -> null}")
    public static ArrayValue fromText(@Prepared Splitting splitting, Bytes text) {
        return fromText(splitting, text, Bytes.utf8(","));
    }

    @ScalarFunction(name = "str_to_map", signature = "(only STRING, only STRING) -> " + FROM_TEXT)
    public static ArrayValue fromText(@Prepared Splitting splitting, Bytes text, Bytes betweenEntries) {
        return fromText(splitting, text, betweenEntries, Bytes.utf8(":"));
    }

    @ScalarFunction(name = "str_to_map", signature = "(only STRING, only STRING, only STRING) -> " + FROM_TEXT)
    public static ArrayValue fromText(
            @Prepared Splitting splitting, Bytes text, Bytes betweenEntries, Bytes withinEntry) {
        splitting.builder.start();
        for (Object entry : RegexFunctions.split(splitting.betweenEntries, text, betweenEntries)
                .elements()) {
            ArrayValue parts =
                    RegexFunctions.split(splitting.withinEntry, (Bytes) requireNonNull(entry), withinEntry, 2);
            splitting.builder.put(parts.get(0), Lookups.get(parts, 1));
        }
        return splitting.builder.build();
    }
}
