/**
 * The statements that change rows: INSERT, CREATE TABLE AS SELECT, LOAD DATA and TRUNCATE. Internal.
 *
 * <p>Start at {@link InsertCommand}. Each statement claims its tables, stages new files with {@link Staging}, says in a
 * {@link TableUpdate} what they add to or replace, and commits once.
 */
package io.skep.engine.command.write;
