/**
 * Reads and writes ORC files with orc-core. Internal.
 *
 * <p>Start at {@link OrcFormat}. {@link OrcDecoders} and {@link OrcEncoder} copy between the library's vectors and
 * Skep's. The library asks for a Hadoop file system, and {@link SingleFileSystem} gives it one that holds only the file
 * at hand. This is the only package that may use Hadoop's classes, and they load when an ORC file is first used.
 */
package io.skep.engine.source.orc;
