package io.skep.engine.storage;

import io.skep.engine.catalog.ObjectName;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a statement is about to change. Readers claim nothing.
 *
 * @param table null for the database itself, and everything in it
 * @param shared whether the statement only adds rows, which others may do at the same time
 */
public record Claim(String database, @Nullable String table, boolean shared) {
    public Claim {
        database = database.toLowerCase(Locale.ROOT);
    }

    public static Claim exclusive(ObjectName table) {
        return new Claim(table.database(), table.name(), false);
    }

    public static Claim toAppend(ObjectName table) {
        return new Claim(table.database(), table.name(), true);
    }

    public static Claim database(String database) {
        return new Claim(database, null, false);
    }

    /** Whether both name the same table, or one names the database of the other. */
    public boolean overlaps(Claim other) {
        return database.equals(other.database) && (table == null || other.table == null || table.equals(other.table));
    }

    boolean conflictsWith(Claim other) {
        return overlaps(other) && !(shared && other.shared);
    }
}
