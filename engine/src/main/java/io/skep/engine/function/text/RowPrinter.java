package io.skep.engine.function.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells rows of one schema, without their line breaks. One thread uses it at a time. */
@FunctionalInterface
public interface RowPrinter {
    /** Takes a boxed value for each column. */
    void print(List<@Nullable Object> row, ByteSink out);
}
