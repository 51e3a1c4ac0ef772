/**
 * Reads and writes Avro container files with Apache Avro. Internal.
 *
 * <p>Start at {@link AvroFormat}. {@link AvroTypes} pairs the types as Spark does. Avro stores rows, so {@link
 * AvroDecoders} and {@link AvroEncoders} work a value at a time, straight on the library's binary coders.
 */
package io.skep.engine.source.avro;
