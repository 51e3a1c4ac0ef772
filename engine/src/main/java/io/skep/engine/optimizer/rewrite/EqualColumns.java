package io.skep.engine.optimizer.rewrite;

import io.skep.engine.expression.Column;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Groups columns that a chain of equalities ties together. */
public final class EqualColumns {
    private final List<Set<Column>> classes = new ArrayList<>();

    public void add(Column first, Column second) {
        Set<Column> merged = new LinkedHashSet<>(classOf(first));
        merged.addAll(classOf(second));
        classes.removeIf(members -> members.contains(first) || members.contains(second));
        classes.add(merged);
    }

    /** The column and all that equal it. */
    public Set<Column> classOf(Column column) {
        for (Set<Column> members : classes) {
            if (members.contains(column)) {
                return members;
            }
        }
        return Set.of(column);
    }

    public List<Set<Column>> classes() {
        return classes;
    }
}
