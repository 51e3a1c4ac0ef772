package io.skep.server.metadata;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.server.config.ServerSettings;
import java.util.List;

/** What the server calls itself. Drivers pick features by name and version, so neither is Skep's own by default. */
public record Product(String serverName, String name, String version) {
    /** Words of the dialect that ODBC does not reserve already. Shells complete them. */
    public static final List<String> KEYWORDS = List.of(
            "ANTI",
            "ARRAY",
            "CLUSTER",
            "CODEGEN",
            "DATABASES",
            "DISTRIBUTE",
            "DIV",
            "EXPLAIN",
            "EXTENDED",
            "FUNCTIONS",
            "ILIKE",
            "LATERAL",
            "LIMIT",
            "MAP",
            "MINUS",
            "NULLS",
            "OFFSET",
            "OPTIONS",
            "REGEXP",
            "REPLACE",
            "RESET",
            "RLIKE",
            "SEMI",
            "SHOW",
            "SORT",
            "STRING",
            "STRUCT",
            "TABLES",
            "USE",
            "VIEWS");

    private static final Product HIVE = new Product("Hive", "Apache Hive", "4.1.0");
    private static final Product SPARK = new Product("Spark SQL", "Spark SQL", "4.3.0");

    public static Product of(Settings settings) {
        Product usual = switch (settings.get(EngineSettings.CLIENT_PROFILE)) {
            case HIVE -> HIVE;
            case SPARK -> SPARK;
        };
        String name = settings.get(ServerSettings.PRODUCT_NAME);
        String version = settings.get(ServerSettings.PRODUCT_VERSION);
        return new Product(
                name.isEmpty() ? usual.serverName() : name,
                name.isEmpty() ? usual.name() : name,
                version.isEmpty() ? usual.version() : version);
    }
}
