package io.skep.engine.catalog;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The name of a file format, in lower case, with options whose keys are in lower case. */
public record Format(String name, Map<String, String> options) {
    /** Before the name of a column, the option that holds its {@link TableColumn#absentValue()}. */
    public static final String ABSENT_VALUE = "skep.absent.";

    /** Older scripts name a format by its package. */
    private static final Pattern PACKAGE = Pattern.compile(
            "^(com\\.databricks\\.spark|org\\.apache\\.spark\\.sql(\\.hive|\\.execution\\.datasources)?)\\.");

    public Format {
        name = PACKAGE.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
        Map<String, String> folded = new HashMap<>();
        options.forEach((key, value) -> folded.put(key.toLowerCase(Locale.ROOT), value));
        options = Map.copyOf(folded);
    }
}
