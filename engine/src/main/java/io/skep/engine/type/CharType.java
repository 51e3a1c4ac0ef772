package io.skep.engine.type;

/** {@code CHAR(length)} when padded, else {@code VARCHAR(length)}. Only declarations have it; queries see STRING. */
public record CharType(int length, boolean padded) implements DataType {
    @Override
    public Layout layout() {
        return Layout.BYTES;
    }

    @Override
    public String sql() {
        return (padded ? "CHAR(" : "VARCHAR(") + length + ")";
    }
}
