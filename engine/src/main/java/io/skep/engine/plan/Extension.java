package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import java.util.List;
import java.util.stream.Stream;

/** A node that gives its input's columns unchanged, and then some of its own. It may repeat or drop rows. */
public sealed interface Extension extends Plan permits Window, Generate, Expand {
    Plan input();

    /** The columns that it defines. */
    List<Column> added();

    /** The same node, defining other columns in the place of {@link #added()}. */
    Extension withAdded(List<Column> columns);

    @Override
    default List<Column> output() {
        return Stream.concat(input().output().stream(), added().stream()).toList();
    }

    @Override
    default List<Plan> inputs() {
        return List.of(input());
    }
}
