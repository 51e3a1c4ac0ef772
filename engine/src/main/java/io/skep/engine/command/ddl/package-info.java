/**
 * The statements that define databases, tables, partitions and views. Internal.
 *
 * <p>Start at {@link DatabaseCommands}, {@link TableCommands} or {@link ViewCommands}. Each statement begins a
 * transaction, then checks the catalog, then commits its changes to files and catalog together.
 */
package io.skep.engine.command.ddl;
