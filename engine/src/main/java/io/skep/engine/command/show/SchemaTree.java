package io.skep.engine.command.show;

import io.skep.engine.type.ArrayType;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;

/** A schema drawn as Spark's {@code printSchema} draws it, from which dbt reads a table's columns. */
final class SchemaTree {
    private final StringBuilder text = new StringBuilder("root\n");

    private SchemaTree() {}

    static String of(StructType schema) {
        SchemaTree tree = new SchemaTree();
        tree.addParts(schema, " |");
        return tree.text.toString();
    }

    private void addParts(DataType type, String indent) {
        switch (type) {
            case StructType struct ->
                struct.fields()
                        .forEach(field ->
                                add(indent, field.name(), field.type(), " (nullable = " + field.nullable() + ")"));
            case ArrayType array ->
                add(indent, "element", array.element(), " (containsNull = " + array.containsNull() + ")");
            case MapType map -> {
                add(indent, "key", map.key(), "");
                add(indent, "value", map.value(), " (valueContainsNull = " + map.valueContainsNull() + ")");
            }
            default -> {}
        }
    }

    private void add(String indent, String name, DataType type, String nullability) {
        text.append("%s-- %s: %s%s\n".formatted(indent, name, nameOf(type), nullability));
        addParts(type, indent + "    |");
    }

    private static String nameOf(DataType type) {
        return switch (type) {
            case SimpleType.TINYINT -> "byte";
            case SimpleType.SMALLINT -> "short";
            case SimpleType.INT -> "integer";
            case SimpleType.BIGINT -> "long";
            case CharType text -> "string";
            case StructType struct -> "struct";
            case ArrayType array -> "array";
            case MapType map -> "map";
            default -> type.simpleName();
        };
    }
}
