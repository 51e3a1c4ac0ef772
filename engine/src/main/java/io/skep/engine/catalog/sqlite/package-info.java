/**
 * The catalog that is kept in one SQLite file in the data folder. Internal.
 *
 * <p>Start at {@link SqliteCatalog}. What is stored must stay readable by every later version: a change to the tables
 * of {@link Migrations} or to the JSON of {@link Definitions} needs a new migration.
 */
package io.skep.engine.catalog.sqlite;
