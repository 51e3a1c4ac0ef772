package io.skep.engine.catalog;

import java.io.Serializable;
import java.util.Map;

/** The current database and the settings under which stored SQL was written, and so must be read. */
public record Origin(String database, Map<String, String> settings) implements Serializable {
    public Origin {
        settings = Map.copyOf(settings);
    }
}
