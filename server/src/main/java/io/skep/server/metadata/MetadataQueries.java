package io.skep.server.metadata;

import static java.util.Objects.requireNonNullElse;

import io.skep.engine.catalog.Entry;
import io.skep.engine.catalog.ObjectName;
import io.skep.engine.catalog.Table;
import io.skep.engine.catalog.TableColumn;
import io.skep.engine.catalog.View;
import io.skep.engine.session.RunningStatement;
import io.skep.engine.session.Session;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.TimeType;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The answers to the calls of {@link DatabaseMetaData}.
 *
 * <p>A temporary view can be named from any database, so it is listed whatever the schema pattern, and under an empty
 * schema, as Spark lists it.
 */
public final class MetadataQueries {
    private static final String TABLE = "TABLE";
    private static final String VIEW = "VIEW";

    private MetadataQueries() {}

    public static RunningStatement catalogs() {
        return new FixedRows(MetadataSchemas.CATALOGS);
    }

    public static RunningStatement schemas(Session session, NamePattern schema) {
        FixedRows rows = new FixedRows(MetadataSchemas.SCHEMAS);
        for (String database : matching(session.databases(), schema)) {
            rows.add(Map.of("TABLE_SCHEM", database, "TABLE_CATALOG", ""));
        }
        return rows;
    }

    /** In JDBC's order: by type, schema and name. An empty list of {@code types} means all of them. */
    public static RunningStatement tables(Session session, NamePattern schema, NamePattern table, List<String> types) {
        FixedRows rows = new FixedRows(MetadataSchemas.TABLES);
        List<Entry> entries = entries(session, schema, table);
        entries.sort(Comparator.comparing(MetadataQueries::typeOf));
        for (Entry entry : entries) {
            if (types.isEmpty() || types.stream().anyMatch(type -> hasType(entry, type))) {
                rows.add(Map.of(
                        "TABLE_CAT", "",
                        "TABLE_SCHEM", entry.name().database(),
                        "TABLE_NAME", entry.name().name(),
                        "TABLE_TYPE", typeOf(entry),
                        "REMARKS", requireNonNullElse(entry.details().comment(), "")));
            }
        }
        return rows;
    }

    public static RunningStatement tableTypes() {
        FixedRows rows = new FixedRows(MetadataSchemas.TABLE_TYPES);
        rows.add(Map.of("TABLE_TYPE", TABLE));
        rows.add(Map.of("TABLE_TYPE", VIEW));
        return rows;
    }

    public static RunningStatement columns(Session session, NamePattern schema, NamePattern table, NamePattern column) {
        FixedRows rows = new FixedRows(MetadataSchemas.COLUMNS);
        for (Entry entry : entries(session, schema, table)) {
            List<TableColumn> columns = entry.columns();
            for (int i = 0; i < columns.size(); i++) {
                if (column.matches(columns.get(i).name())) {
                    rows.add(describeColumn(entry.name(), columns.get(i), i + 1));
                }
            }
        }
        return rows;
    }

    public static RunningStatement functions(Session session, NamePattern function) {
        FixedRows rows = new FixedRows(MetadataSchemas.FUNCTIONS);
        for (String name : matching(session.functionNames(), function)) {
            rows.add(Map.of(
                    "FUNCTION_NAME",
                    name,
                    "REMARKS",
                    "",
                    "FUNCTION_TYPE",
                    DatabaseMetaData.functionNoTable,
                    "SPECIFIC_NAME",
                    name));
        }
        return rows;
    }

    public static RunningStatement typeInfo() {
        FixedRows rows = new FixedRows(MetadataSchemas.TYPE_INFO);
        Arrays.stream(JdbcType.values())
                .sorted(Comparator.comparingInt(JdbcType::code))
                .forEach(type -> rows.add(describeType(type)));
        return rows;
    }

    public static RunningStatement primaryKeys() {
        return new FixedRows(MetadataSchemas.PRIMARY_KEYS);
    }

    public static RunningStatement crossReference() {
        return new FixedRows(MetadataSchemas.CROSS_REFERENCE);
    }

    private static List<String> matching(List<String> names, NamePattern pattern) {
        return names.stream().filter(pattern::matches).sorted().toList();
    }

    /** Ordered by schema and name. */
    private static List<Entry> entries(Session session, NamePattern schema, NamePattern table) {
        List<Entry> entries = new ArrayList<>(session.temporaryViews());
        entries.removeIf(view -> !table.matches(view.name().name()));
        for (String database : matching(session.databases(), schema)) {
            entries.addAll(session.entries(database, table::matches));
        }
        return entries;
    }

    private static String typeOf(Entry entry) {
        return entry instanceof View ? VIEW : TABLE;
    }

    /** Some clients ask by the names that Hive's metastore has for the types. */
    private static boolean hasType(Entry entry, String type) {
        return switch (type.toUpperCase(Locale.ROOT)) {
            case TABLE -> entry instanceof Table;
            case "MANAGED_TABLE" -> entry instanceof Table table && !table.external();
            case "EXTERNAL_TABLE" -> entry instanceof Table table && table.external();
            case VIEW, "VIRTUAL_VIEW" -> entry instanceof View;
            default -> false;
        };
    }

    private static Map<String, Object> describeColumn(ObjectName table, TableColumn column, int position) {
        DataType type = column.type();
        JdbcType family = JdbcType.of(type);
        Map<String, Object> row = new HashMap<>();
        row.put("TABLE_SCHEM", table.database());
        row.put("TABLE_NAME", table.name());
        row.put("COLUMN_NAME", column.name());
        row.put("DATA_TYPE", family.code());
        row.put("TYPE_NAME", type.sql());
        if (family.maxSize() > 0) {
            row.put("COLUMN_SIZE", sizeOf(type));
        }
        if (family.maxScale() >= 0) {
            row.put("DECIMAL_DIGITS", scaleOf(type));
        }
        if (family.isNumeric()) {
            row.put("NUM_PREC_RADIX", 10);
        }
        row.put("NULLABLE", column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls);
        row.put("REMARKS", requireNonNullElse(column.comment(), ""));
        if (column.defaultValue() != null) {
            row.put("COLUMN_DEF", column.defaultValue());
        }
        row.put("ORDINAL_POSITION", position);
        row.put("IS_NULLABLE", column.nullable() ? "YES" : "NO");
        row.put("IS_AUTO_INCREMENT", "NO");
        return row;
    }

    private static int scaleOf(DataType type) {
        return switch (type) {
            case DecimalType decimal -> decimal.scale();
            case TimeType time -> time.precision();
            default -> JdbcType.of(type).maxScale();
        };
    }

    private static int sizeOf(DataType type) {
        return switch (type) {
            case DecimalType decimal -> decimal.precision();
            case CharType text -> text.length();
            default -> JdbcType.of(type).maxSize();
        };
    }

    private static Map<String, Object> describeType(JdbcType type) {
        Map<String, Object> row = new HashMap<>();
        row.put("TYPE_NAME", type.name());
        row.put("DATA_TYPE", type.code());
        if (type.maxSize() > 0) {
            row.put("PRECISION", type.maxSize());
        }
        if (type.isText()) {
            row.put("LITERAL_PREFIX", "'");
            row.put("LITERAL_SUFFIX", "'");
        }
        if (type == JdbcType.DECIMAL) {
            row.put("CREATE_PARAMS", "precision,scale");
        } else if (type == JdbcType.CHAR || type == JdbcType.VARCHAR) {
            row.put("CREATE_PARAMS", "length");
        }
        row.put("NULLABLE", DatabaseMetaData.typeNullable);
        row.put("CASE_SENSITIVE", type.isText());
        row.put("SEARCHABLE", type == JdbcType.MAP ? DatabaseMetaData.typePredNone : DatabaseMetaData.typeSearchable);
        row.put("UNSIGNED_ATTRIBUTE", false);
        row.put("FIXED_PREC_SCALE", false);
        row.put("AUTO_INCREMENT", false);
        row.put("MINIMUM_SCALE", 0);
        row.put("MAXIMUM_SCALE", Math.max(0, type.maxScale()));
        if (type.isNumeric()) {
            row.put("NUM_PREC_RADIX", 10);
        }
        return row;
    }
}
