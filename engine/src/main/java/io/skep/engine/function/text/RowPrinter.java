package io.skep.engine.function.text;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Spells rows of one schema, without their line breaks. One thread uses it at a time. */
@FunctionalInterface
public interface RowPrinter {
    /** Takes a boxed value for each column. */
    void print(List<@Nullable Object> row, ByteSink out);

    /** By column, how many of the values so far will be cut apart when they are read. */
    default Map<String, Long> unescapedValues() {
        return Map.of();
    }
}
