/**
 * The SHOW and DESCRIBE statements. Internal.
 *
 * <p>Start at {@link ShowCommands} or {@link DescribeCommands}. Clients such as dbt, PyHive and Metabase parse these
 * results, so their columns, labels and layout are Spark's.
 */
package io.skep.engine.command.show;
