package io.skep.engine.catalog;

import java.io.Serializable;
import java.util.Map;

/** How a table's rows are stored, in the terms that it was declared in. */
public sealed interface Storage extends Serializable {
    /** Spark's {@code USING provider OPTIONS (options)}. */
    record Using(String provider, Map<String, String> options) implements Storage {
        @Override
        public Format format(Map<String, String> tableProperties) {
            return new Format(provider, options);
        }
    }

    /** Hive's {@code ROW FORMAT} and {@code STORED AS}, as the names of Hive's classes. */
    record Hive(String serde, String inputFormat, String outputFormat, Map<String, String> serdeProperties)
            implements Storage {
        @Override
        public Format format(Map<String, String> tableProperties) {
            return HiveFormats.format(this, tableProperties);
        }
    }

    /** Hive reads options from the table's properties too. */
    Format format(Map<String, String> tableProperties);
}
