package io.skep.engine.type;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One struct, as its fields in order. Nobody changes the list once it is handed over. */
public record StructValue(List<@Nullable Object> fields) implements Serializable {
    public static StructValue of(@Nullable Object... fields) {
        return new StructValue(Arrays.asList(fields));
    }

    public @Nullable Object get(int index) {
        return fields.get(index);
    }
}
