/** Runs SQL on real Spark for the integration tests. Internal. Start at {@link SparkScript}. */
package io.skep.integration.spark;
