package io.skep.server.metadata;

import static io.skep.engine.type.SimpleType.BOOLEAN;
import static io.skep.engine.type.SimpleType.INT;
import static io.skep.engine.type.SimpleType.SMALLINT;
import static io.skep.engine.type.SimpleType.STRING;
import static io.skep.engine.type.SimpleType.TINYINT;

import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import java.util.List;

/** The columns of each metadata call. Some clients read them by position. */
final class MetadataSchemas {
    static final StructType CATALOGS = columns(text("TABLE_CAT"));

    static final StructType SCHEMAS = columns(text("TABLE_SCHEM"), text("TABLE_CATALOG"));

    static final StructType TABLES = columns(
            text("TABLE_CAT"),
            text("TABLE_SCHEM"),
            text("TABLE_NAME"),
            text("TABLE_TYPE"),
            text("REMARKS"),
            text("TYPE_CAT"),
            text("TYPE_SCHEM"),
            text("TYPE_NAME"),
            text("SELF_REFERENCING_COL_NAME"),
            text("REF_GENERATION"));

    static final StructType TABLE_TYPES = columns(text("TABLE_TYPE"));

    static final StructType COLUMNS = columns(
            text("TABLE_CAT"),
            text("TABLE_SCHEM"),
            text("TABLE_NAME"),
            text("COLUMN_NAME"),
            column("DATA_TYPE", INT),
            text("TYPE_NAME"),
            column("COLUMN_SIZE", INT),
            column("BUFFER_LENGTH", TINYINT),
            column("DECIMAL_DIGITS", INT),
            column("NUM_PREC_RADIX", INT),
            column("NULLABLE", INT),
            text("REMARKS"),
            text("COLUMN_DEF"),
            column("SQL_DATA_TYPE", INT),
            column("SQL_DATETIME_SUB", INT),
            column("CHAR_OCTET_LENGTH", INT),
            column("ORDINAL_POSITION", INT),
            text("IS_NULLABLE"),
            text("SCOPE_CATALOG"),
            text("SCOPE_SCHEMA"),
            text("SCOPE_TABLE"),
            column("SOURCE_DATA_TYPE", SMALLINT),
            text("IS_AUTO_INCREMENT"));

    static final StructType FUNCTIONS = columns(
            text("FUNCTION_CAT"),
            text("FUNCTION_SCHEM"),
            text("FUNCTION_NAME"),
            text("REMARKS"),
            column("FUNCTION_TYPE", INT),
            text("SPECIFIC_NAME"));

    static final StructType TYPE_INFO = columns(
            text("TYPE_NAME"),
            column("DATA_TYPE", INT),
            column("PRECISION", INT),
            text("LITERAL_PREFIX"),
            text("LITERAL_SUFFIX"),
            text("CREATE_PARAMS"),
            column("NULLABLE", SMALLINT),
            column("CASE_SENSITIVE", BOOLEAN),
            column("SEARCHABLE", SMALLINT),
            column("UNSIGNED_ATTRIBUTE", BOOLEAN),
            column("FIXED_PREC_SCALE", BOOLEAN),
            column("AUTO_INCREMENT", BOOLEAN),
            text("LOCAL_TYPE_NAME"),
            column("MINIMUM_SCALE", SMALLINT),
            column("MAXIMUM_SCALE", SMALLINT),
            column("SQL_DATA_TYPE", INT),
            column("SQL_DATETIME_SUB", INT),
            column("NUM_PREC_RADIX", INT));

    static final StructType PRIMARY_KEYS = columns(
            text("TABLE_CAT"),
            text("TABLE_SCHEM"),
            text("TABLE_NAME"),
            text("COLUMN_NAME"),
            column("KEY_SEQ", INT),
            text("PK_NAME"));

    static final StructType CROSS_REFERENCE = columns(
            text("PKTABLE_CAT"),
            text("PKTABLE_SCHEM"),
            text("PKTABLE_NAME"),
            text("PKCOLUMN_NAME"),
            text("FKTABLE_CAT"),
            text("FKTABLE_SCHEM"),
            text("FKTABLE_NAME"),
            text("FKCOLUMN_NAME"),
            column("KEY_SEQ", INT),
            column("UPDATE_RULE", INT),
            column("DELETE_RULE", INT),
            text("FK_NAME"),
            text("PK_NAME"),
            column("DEFERRABILITY", INT));

    private MetadataSchemas() {}

    private static StructType columns(Field... fields) {
        return new StructType(List.of(fields));
    }

    private static Field text(String name) {
        return column(name, STRING);
    }

    private static Field column(String name, DataType type) {
        return new Field(name, type, true);
    }
}
