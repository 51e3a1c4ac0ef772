package io.skep.engine.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code PARTITION (a = 1, b)}. It is empty if a statement has no such clause. */
public record PartitionSpec(List<Item> items) {
    public static final PartitionSpec NONE = new PartitionSpec(List.of());

    /**
     * One column.
     *
     * @param dynamic whether it was given no value
     * @param value the text of its constant, or null for NULL and for a dynamic column
     */
    public record Item(
            String column, boolean dynamic, @Nullable String value) {}

    public boolean isEmpty() {
        return items.isEmpty();
    }
}
