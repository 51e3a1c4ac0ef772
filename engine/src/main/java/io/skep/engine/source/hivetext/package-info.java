/**
 * The text formats of Hive's SerDes, with the SerDes' properties as options. Internal.
 *
 * <p>Start at {@link HiveTextFormat}, which is {@code STORED AS TEXTFILE}. {@link SerdeFormat} maps the CSV and JSON
 * SerDes to the formats of those names.
 */
package io.skep.engine.source.hivetext;
