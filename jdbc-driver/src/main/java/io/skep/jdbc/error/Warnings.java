package io.skep.jdbc.error;

import java.sql.SQLWarning;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The chain of warnings of a connection or a statement. */
public final class Warnings {
    private final Map<String, SQLWarning> byMessage = new LinkedHashMap<>();

    /** Drops a repeat, since a pool may cause the same warning for months and never read it. */
    public synchronized void add(String message) {
        if (byMessage.containsKey(message)) {
            return;
        }
        SQLWarning warning = new SQLWarning(message, "01000");
        SQLWarning first = first();
        if (first != null) {
            first.setNextWarning(warning);
        }
        byMessage.put(message, warning);
    }

    public synchronized @Nullable SQLWarning first() {
        return byMessage.isEmpty() ? null : byMessage.values().iterator().next();
    }

    public synchronized void clear() {
        byMessage.clear();
    }
}
