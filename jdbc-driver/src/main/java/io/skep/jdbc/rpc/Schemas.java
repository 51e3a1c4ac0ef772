package io.skep.jdbc.rpc;

import static java.util.Objects.requireNonNull;

import io.skep.jdbc.rows.Column;
import io.skep.jdbc.rows.SqlType;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hive.service.rpc.thrift.TColumnDesc;
import org.apache.hive.service.rpc.thrift.TPrimitiveTypeEntry;
import org.apache.hive.service.rpc.thrift.TTableSchema;
import org.apache.hive.service.rpc.thrift.TTypeEntry;
import org.apache.hive.service.rpc.thrift.TTypeId;
import org.apache.hive.service.rpc.thrift.TTypeQualifierValue;
import org.apache.hive.service.rpc.thrift.TTypeQualifiers;
import org.jspecify.annotations.Nullable;

/** Reads the description of a result. */
final class Schemas {
    private Schemas() {}

    static List<Column> columnsOf(@Nullable TTableSchema schema) {
        List<TColumnDesc> columns = schema == null ? List.of() : requireNonNull(schema.getColumns());
        return columns.stream().map(Schemas::columnOf).collect(Collectors.toUnmodifiableList());
    }

    /** Thrift has checked that the required fields are there. */
    private static Column columnOf(TColumnDesc description) {
        String label = requireNonNull(description.getColumnName());
        List<TTypeEntry> entries =
                requireNonNull(requireNonNull(description.getTypeDesc()).getTypes());
        if (entries.isEmpty() || !entries.get(0).isSetPrimitiveEntry()) {
            return new Column(label, SqlType.STRING);
        }
        TPrimitiveTypeEntry type = entries.get(0).getPrimitiveEntry();
        TTypeQualifiers given = type.getTypeQualifiers();
        Map<String, TTypeQualifierValue> qualifiers = given == null ? Map.of() : requireNonNull(given.getQualifiers());
        if (qualifiers.containsKey("timePrecision")) {
            return new Column(label, SqlType.TIME, 0, number(qualifiers.get("timePrecision")), null);
        }
        TTypeQualifierValue element = qualifiers.get("elementType");
        return new Column(
                label,
                typeOf(requireNonNull(type.getType())),
                Math.max(number(qualifiers.get("precision")), number(qualifiers.get("characterMaximumLength"))),
                number(qualifiers.get("scale")),
                element != null && element.isSetStringValue() ? element.getStringValue() : null);
    }

    private static int number(@Nullable TTypeQualifierValue qualifier) {
        return qualifier != null && qualifier.isSetI32Value() ? qualifier.getI32Value() : 0;
    }

    private static SqlType typeOf(TTypeId id) {
        switch (id) {
            case NULL_TYPE:
                return SqlType.VOID;
            case TIMESTAMPLOCALTZ_TYPE:
                return SqlType.TIMESTAMP_WITH_LOCAL_TIME_ZONE;
            default:
                // The others have the same names, and what has none travels as text.
                return SqlType.named(id.name().replace("_TYPE", "")).orElse(SqlType.STRING);
        }
    }
}
