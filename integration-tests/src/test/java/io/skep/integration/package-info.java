/**
 * Drives the built product as users do. Internal.
 *
 * <p>An {@link Installation} runs the scripts, and {@link HiveDriver} loads Apache Hive's own JDBC drivers.
 */
package io.skep.integration;
