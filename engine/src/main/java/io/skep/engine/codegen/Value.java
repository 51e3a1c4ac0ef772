package io.skep.engine.codegen;

import io.skep.engine.type.Layout;
import java.util.List;

/**
 * A SQL value in generated code, as Java expressions that are cheap and have no effects.
 *
 * @param isNull a boolean expression; {@link #NEVER} if the value is known not to be NULL
 * @param parts what {@link Representation} lists for the layout; meaningless under a NULL
 */
record Value(Layout layout, String isNull, List<String> parts) {
    static final String NEVER = "false";

    static Value ofBoolean(String isNull, String value) {
        return new Value(Layout.BOOLEAN, isNull, List.of(value));
    }

    boolean canBeNull() {
        return !isNull.equals(NEVER);
    }

    /** The only part. */
    String value() {
        return parts.getFirst();
    }

    /** The parts as a list of arguments. */
    String spread() {
        return String.join(", ", parts);
    }

    /** For a boolean: the test that it is true, and so not NULL. */
    String isTrue() {
        return canBeNull() ? Code.fill("(!%s && %s)", isNull, value()) : value();
    }

    String isFalse() {
        return canBeNull() ? Code.fill("(!%s && !%s)", isNull, value()) : "!" + value();
    }

    Value notNull() {
        return new Value(layout, NEVER, parts);
    }
}
