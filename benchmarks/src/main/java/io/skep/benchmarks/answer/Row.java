package io.skep.benchmarks.answer;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/** One row of an answer. */
public record Row(List<Value> values) implements Serializable {
    /** The given columns alone, in the given order. */
    Row select(List<Integer> columns) {
        return new Row(columns.stream().map(values::get).toList());
    }

    @Override
    public String toString() {
        return values.stream().map(Value::literal).collect(Collectors.joining(", ", "(", ")"));
    }
}
