package io.skep.engine.catalog;

import io.skep.engine.syntax.SqlText;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/** The full name of a table, view or function, in lower case. */
public record ObjectName(String database, String name) implements Serializable {
    public ObjectName {
        database = database.toLowerCase(Locale.ROOT);
        name = name.toLowerCase(Locale.ROOT);
    }

    public List<String> parts() {
        return List.of(database, name);
    }

    /** As SQL spells it. */
    public String quoted() {
        return SqlText.quoted(database) + "." + SqlText.quoted(name);
    }

    @Override
    public String toString() {
        return database + "." + name;
    }
}
