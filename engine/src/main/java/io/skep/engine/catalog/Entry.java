package io.skep.engine.catalog;

import io.skep.engine.type.StructType;
import java.io.Serializable;
import java.util.List;

/** A table or a view. The two share one set of names. */
public sealed interface Entry extends Serializable permits Table, View {
    ObjectName name();

    /** All the columns, in the order in which a query sees them. */
    List<TableColumn> columns();

    Details details();

    Entry withName(ObjectName name);

    Entry withDetails(Details details);

    /** With the types as they were declared, CHAR and VARCHAR included. */
    default StructType schema() {
        return TableColumn.schemaOf(columns());
    }
}
