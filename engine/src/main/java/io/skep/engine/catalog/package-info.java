/**
 * What is known of databases, tables, views, partitions and functions. Internal.
 *
 * <p>Start at {@link Catalog}. It holds descriptions and never touches a table's files. The names of databases, tables,
 * views and functions are in lower case, and columns keep the case that they were declared in.
 */
package io.skep.engine.catalog;
