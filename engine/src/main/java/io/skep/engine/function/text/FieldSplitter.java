package io.skep.engine.function.text;

/** Cuts a record into its fields. */
public interface FieldSplitter {
    /**
     * Replaces the content of {@code fields} with the record's first {@code wanted} fields, or all if it has fewer.
     * Escapes are resolved in place, which spoils the record's text.
     *
     * @return whether more fields follow
     */
    boolean split(byte[] data, int start, int end, int wanted, Cells fields);

    /** Whether the record that was split last ended inside quotes. */
    default boolean leftQuoteOpen() {
        return false;
    }
}
