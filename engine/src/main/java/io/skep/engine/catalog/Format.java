package io.skep.engine.catalog;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The name of a file format, in lower case, with options whose keys are in lower case. */
public record Format(String name, Map<String, String> options) {
    public Format {
        name = name.toLowerCase(Locale.ROOT);
        Map<String, String> folded = new HashMap<>();
        options.forEach((key, value) -> folded.put(key.toLowerCase(Locale.ROOT), value));
        options = Map.copyOf(folded);
    }
}
