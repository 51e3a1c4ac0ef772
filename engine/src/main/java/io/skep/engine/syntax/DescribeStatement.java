package io.skep.engine.syntax;

import java.util.List;

/** A DESCRIBE statement. */
public sealed interface DescribeStatement extends Statement {
    /** {@code DESCRIBE DATABASE}. */
    record OfDatabase(List<String> name, boolean extended) implements DescribeStatement {}

    /** {@code DESCRIBE [EXTENDED] name [PARTITION (...)] [AS JSON]}, of a table or a view. */
    record OfTable(List<String> name, boolean extended, PartitionSpec partition, boolean json)
            implements DescribeStatement {}

    /** {@code DESCRIBE [EXTENDED] table column}. */
    record OfColumn(List<String> table, List<String> column, boolean extended) implements DescribeStatement {}

    /** {@code DESCRIBE QUERY}. */
    record OfQuery(Query query) implements DescribeStatement {}

    /** {@code DESCRIBE FUNCTION}. */
    record OfFunction(List<String> name, boolean extended) implements DescribeStatement {}
}
