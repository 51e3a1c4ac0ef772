package io.skep.engine.catalog;

import java.util.List;

/**
 * A stored query.
 *
 * @param queryColumns for each column, the name of the query's column that fills it
 */
public record View(
        ObjectName name,
        List<TableColumn> columns,
        String sql,
        List<String> queryColumns,
        Origin origin,
        SchemaMode schemaMode,
        Details details)
        implements Entry {
    /** What happens when the query's columns are no longer those that the view was created with. */
    public enum SchemaMode {
        /** Types are widened to the view's, and any other change is an error. */
        BINDING,
        /** Types are cast to the view's. */
        COMPENSATION,
        /** The view takes the query's types. */
        TYPE_EVOLUTION,
        /** The view takes the query's columns. */
        EVOLUTION
    }

    public View {
        columns = List.copyOf(columns);
        queryColumns = List.copyOf(queryColumns);
    }

    @Override
    public View withName(ObjectName changed) {
        return new View(changed, columns, sql, queryColumns, origin, schemaMode, details);
    }

    @Override
    public View withDetails(Details changed) {
        return new View(name, columns, sql, queryColumns, origin, schemaMode, changed);
    }
}
