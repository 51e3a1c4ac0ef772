package io.skep.engine.function.collection;

import static java.util.Objects.requireNonNull;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import io.skep.engine.type.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts the entries of every map inside a value, so that equal maps fall into one group. */
public final class MapOrder {
    private final DataType type;

    public MapOrder(CallSite site) {
        type = site.argumentType(0);
    }

    @ScalarFunction(name = "$sort_maps", signature = "(T) -> T")
    public static Object sortMaps(@Prepared MapOrder order, Object value) {
        return requireNonNull(sorted(value, order.type));
    }

    private static @Nullable Object sorted(@Nullable Object value, DataType type) {
        if (value == null) {
            return null;
        }
        return switch (type) {
            case ArrayType array -> new ArrayValue(each((ArrayValue) value, array.element()));
            case MapType map -> {
                List<@Nullable Object> entries = each((ArrayValue) value, map.entry());
                entries.sort(Values::compare);
                yield new ArrayValue(entries);
            }
            case StructType struct -> {
                List<@Nullable Object> fields = new ArrayList<>();
                for (DataType field : struct.types()) {
                    fields.add(sorted(((StructValue) value).get(fields.size()), field));
                }
                yield new StructValue(fields);
            }
            default -> value;
        };
    }

    private static List<@Nullable Object> each(ArrayValue array, DataType element) {
        List<@Nullable Object> elements = new ArrayList<>(array.size());
        for (Object value : array.elements()) {
            elements.add(sorted(value, element));
        }
        return elements;
    }
}
