package io.skep.engine.source.parquet;

import io.skep.engine.vector.FlatVector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The way from a physical type to a table's type.
 *
 * @param keepsOrder whether the smallest and largest stored values become the smallest and largest converted ones
 */
record Conversion(List<Supplier<Converter>> steps, boolean keepsOrder) {
    static final Conversion NONE = new Conversion(List.of(), true);

    Conversion then(Supplier<Converter> step) {
        List<Supplier<Converter>> longer = new ArrayList<>(steps);
        longer.add(step);
        return new Conversion(longer, keepsOrder);
    }

    Conversion unordered() {
        return new Conversion(steps, false);
    }

    Converter newConverter() {
        List<Converter> converters = steps.stream().map(Supplier::get).toList();
        return input -> {
            FlatVector vector = input;
            for (Converter converter : converters) {
                vector = converter.convert(vector);
            }
            return vector;
        };
    }
}
