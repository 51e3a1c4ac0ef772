package io.skep.engine.type;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One array, or one map as its entries. Nobody changes the list once it is handed over. */
public record ArrayValue(List<@Nullable Object> elements) implements Serializable {
    public int size() {
        return elements.size();
    }

    public @Nullable Object get(int index) {
        return elements.get(index);
    }
}
