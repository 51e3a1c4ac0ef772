package io.skep.engine.function;

import java.util.List;

/**
 * What the manual says of one function.
 *
 * @param signatures one line for each form, such as {@code year(date DATE) -> INT}
 */
public record FunctionDescription(
        String name, FunctionRegistry.Kind kind, String summary, List<String> signatures, List<Example> examples) {

    /** A query of one value, and that value as text. */
    public record Example(String query, String result) {}
}
