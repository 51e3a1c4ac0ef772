package io.skep.engine.command;

import io.skep.engine.catalog.ObjectName;
import io.skep.engine.expression.Literal;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.SqlText;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The typed variables of one session, which DECLARE makes. Thread-safe. */
final class SessionVariables {
    private static final String PREFIX = "session.";

    private final Map<ObjectName, Variable> variables = new ConcurrentHashMap<>();

    /** {@code initial} is what DEFAULT stands for. */
    record Variable(Literal value, Expr initial) {}

    /** The name as that of a temporary object, so that nothing stored may use it. Null if no variable can have it. */
    static @Nullable ObjectName nameOf(List<String> parts) {
        return SqlText.isInSession(parts) ? new ObjectName("", PREFIX + parts.getLast()) : null;
    }

    static boolean isVariable(ObjectName used) {
        return used.database().isEmpty() && used.name().startsWith(PREFIX);
    }

    @Nullable
    Variable find(ObjectName name) {
        return variables.get(name);
    }

    void put(ObjectName name, Variable variable) {
        variables.put(name, variable);
    }

    /** Returns whether there was one. */
    boolean remove(ObjectName name) {
        return variables.remove(name) != null;
    }
}
