package io.skep.engine.analyzer;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import java.util.List;

/**
 * A name that an expression can use, and what it stands for.
 *
 * @param qualifier the name of its table; any tail of it may be written
 * @param hidden whether it takes the qualifier to reach it, as with the two halves of a USING column
 */
record Binding(List<String> qualifier, String name, Expression value, boolean hidden) {
    static Binding of(String name, Expression value) {
        return new Binding(List.of(), name, value, false);
    }

    Binding withValue(Expression changed) {
        return new Binding(qualifier, name, changed, hidden);
    }

    Binding hide() {
        return new Binding(qualifier, name, value, true);
    }

    /** The same name above an outer join. */
    Binding asNullable() {
        return value instanceof Column column ? withValue(column.asNullable()) : this;
    }

    boolean isNamed(String written, NameCase nameCase) {
        return nameCase.same(name, written);
    }

    boolean isReachedBy(List<String> writtenQualifier, NameCase nameCase) {
        int skipped = qualifier.size() - writtenQualifier.size();
        if (skipped < 0 || (hidden && writtenQualifier.isEmpty())) {
            return false;
        }
        for (int i = 0; i < writtenQualifier.size(); i++) {
            if (!nameCase.same(qualifier.get(skipped + i), writtenQualifier.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** As an error message shows it. */
    String quoted() {
        return qualifier.isEmpty() ? Names.quote(name) : Names.quote(List.of(qualifier.getLast(), name));
    }
}
