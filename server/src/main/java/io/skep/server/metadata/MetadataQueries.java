package io.skep.server.metadata;

import io.skep.engine.error.SkepException;
import io.skep.engine.session.RunningStatement;
import io.skep.engine.session.Session;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import java.sql.DatabaseMetaData;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The answers to the calls of {@link DatabaseMetaData}.
 *
 * <p>A temporary view can be named from any database, so it is listed whatever the schema pattern, and under an empty
 * schema, as Spark lists it.
 */
public final class MetadataQueries {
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

    /** An empty list of {@code types} means all of them. */
    public static RunningStatement tables(Session session, NamePattern table, List<String> types) {
        FixedRows rows = new FixedRows(MetadataSchemas.TABLES);
        if (types.isEmpty() || types.stream().anyMatch(VIEW::equalsIgnoreCase)) {
            for (String view : matching(session.temporaryViews(), table)) {
                rows.add(Map.of(
                        "TABLE_CAT", "", "TABLE_SCHEM", "", "TABLE_NAME", view, "TABLE_TYPE", VIEW, "REMARKS", ""));
            }
        }
        return rows;
    }

    public static RunningStatement tableTypes() {
        FixedRows rows = new FixedRows(MetadataSchemas.TABLE_TYPES);
        rows.add(Map.of("TABLE_TYPE", "TABLE"));
        rows.add(Map.of("TABLE_TYPE", VIEW));
        return rows;
    }

    public static RunningStatement columns(Session session, NamePattern table, NamePattern column) {
        FixedRows rows = new FixedRows(MetadataSchemas.COLUMNS);
        for (String view : matching(session.temporaryViews(), table)) {
            List<Field> fields = fieldsOf(session, view);
            for (int i = 0; i < fields.size(); i++) {
                if (column.matches(fields.get(i).name())) {
                    rows.add(describeColumn(view, fields.get(i), i + 1));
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

    /** A view whose files are gone has no columns to list, and must not hide those of all the others. */
    private static List<Field> fieldsOf(Session session, String view) {
        try {
            return session.viewSchema(view).fields();
        } catch (SkepException broken) {
            return List.of();
        }
    }

    private static Map<String, Object> describeColumn(String view, Field field, int position) {
        DataType type = field.type();
        JdbcType family = JdbcType.of(type);
        Map<String, Object> row = new HashMap<>();
        row.put("TABLE_SCHEM", "");
        row.put("TABLE_NAME", view);
        row.put("COLUMN_NAME", field.name());
        row.put("DATA_TYPE", family.code());
        row.put("TYPE_NAME", type.sql());
        if (family.maxSize() > 0) {
            row.put("COLUMN_SIZE", sizeOf(type));
        }
        if (family.maxScale() >= 0) {
            row.put("DECIMAL_DIGITS", type instanceof DecimalType decimal ? decimal.scale() : family.maxScale());
        }
        if (family.isNumeric()) {
            row.put("NUM_PREC_RADIX", 10);
        }
        row.put("NULLABLE", field.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls);
        row.put("REMARKS", "");
        row.put("ORDINAL_POSITION", position);
        row.put("IS_NULLABLE", field.nullable() ? "YES" : "NO");
        row.put("IS_AUTO_INCREMENT", "NO");
        return row;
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
