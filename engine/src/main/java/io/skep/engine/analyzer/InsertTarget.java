package io.skep.engine.analyzer;

import io.skep.engine.syntax.Expr;
import io.skep.engine.type.Field;
import java.util.List;

/**
 * The columns that an INSERT fills.
 *
 * @param table its name, for errors
 * @param listed the column list of the statement, which may be empty
 */
public record InsertTarget(String table, List<Slot> slots, List<String> listed, boolean byName) {
    /**
     * One column, with its declared type.
     *
     * @param fixed whether the PARTITION clause gives it its value, so that the query must not
     * @param fallback that value, or else the column's default
     */
    public record Slot(Field field, boolean fixed, Expr fallback) {}
}
