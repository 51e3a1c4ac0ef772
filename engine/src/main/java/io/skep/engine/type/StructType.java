package io.skep.engine.type;

import java.util.List;
import java.util.stream.Collectors;

/** Named fields in order. Also the schema of a table or result. */
public record StructType(List<Field> fields) implements DataType {
    public StructType {
        fields = List.copyOf(fields);
    }

    public List<DataType> types() {
        return fields.stream().map(Field::type).toList();
    }

    @Override
    public Layout layout() {
        return Layout.STRUCT;
    }

    @Override
    public String sql() {
        return fields.stream()
                .map(field -> field.name() + ": " + field.type().sql())
                .collect(Collectors.joining(", ", "STRUCT<", ">"));
    }

    @Override
    public String simpleName() {
        return fields.stream()
                .map(field -> field.name() + ":" + field.type().simpleName())
                .collect(Collectors.joining(",", "struct<", ">"));
    }
}
