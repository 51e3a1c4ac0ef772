package io.skep.engine.analyzer;

import io.skep.engine.expression.Column;
import io.skep.engine.plan.Plan;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** Finds what ties a subquery to the queries around it. */
final class Correlation {
    private Correlation() {}

    /** The columns that a plan reads and does not define. */
    static Set<Column> outerColumns(Plan plan) {
        Set<Column> read = new LinkedHashSet<>();
        Set<Column> defined = new HashSet<>();
        collect(plan, read, defined);
        read.removeAll(defined);
        return read;
    }

    private static void collect(Plan plan, Set<Column> read, Set<Column> defined) {
        defined.addAll(plan.output());
        plan.expressions().forEach(expression -> read.addAll(expression.columns()));
        plan.inputs().forEach(input -> collect(input, read, defined));
    }
}
