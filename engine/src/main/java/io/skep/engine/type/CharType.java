package io.skep.engine.type;

/** {@code CHAR(length)} when padded, else {@code VARCHAR(length)}. Only declarations have it; queries see STRING. */
public record CharType(int length, boolean padded) implements DataType {
    /** A declared type as queries see it: CHAR and VARCHAR are STRING, however deep they lie. */
    public static DataType asStrings(DataType type) {
        return switch (type) {
            case CharType text -> SimpleType.STRING;
            case ArrayType array -> new ArrayType(asStrings(array.element()), array.containsNull());
            case MapType map -> new MapType(asStrings(map.key()), asStrings(map.value()), map.valueContainsNull());
            case StructType struct ->
                new StructType(struct.fields().stream()
                        .map(field -> new Field(field.name(), asStrings(field.type()), field.nullable()))
                        .toList());
            default -> type;
        };
    }

    @Override
    public Layout layout() {
        return Layout.BYTES;
    }

    @Override
    public String sql() {
        return (padded ? "CHAR(" : "VARCHAR(") + length + ")";
    }
}
