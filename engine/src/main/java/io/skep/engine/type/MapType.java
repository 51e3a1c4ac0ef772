package io.skep.engine.type;

import java.util.List;

/** Distinct keys with their values, held as an array of {@link #entry()} structs. */
public record MapType(DataType key, DataType value, boolean valueContainsNull) implements DataType {
    public StructType entry() {
        return new StructType(List.of(new Field("key", key, false), new Field("value", value, valueContainsNull)));
    }

    @Override
    public Layout layout() {
        return Layout.ARRAY;
    }

    @Override
    public String sql() {
        return "MAP<" + key.sql() + ", " + value.sql() + ">";
    }

    @Override
    public String simpleName() {
        return "map<" + key.simpleName() + "," + value.simpleName() + ">";
    }
}
