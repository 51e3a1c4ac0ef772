package io.skep.shell.format;

import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result that is read once, forwards. */
public interface Rows {
    /** The type is one of {@link java.sql.Types}. */
    record Column(String label, int type) {}

    List<Column> columns();

    boolean next() throws SQLException;

    /** A value of the current row, by its column from 0. Null is SQL's NULL. */
    @Nullable
    String value(int column) throws SQLException;

    default List<String> labels() {
        return columns().stream().map(Column::label).toList();
    }

    /** The current row, with {@code nullText} for NULL. */
    default List<String> texts(String nullText) throws SQLException {
        String[] texts = new String[columns().size()];
        for (int i = 0; i < texts.length; i++) {
            String value = value(i);
            texts[i] = value == null ? nullText : value;
        }
        return List.of(texts);
    }
}
