/**
 * What all file formats share. Internal.
 *
 * <p>Start at {@link FileFormat}. {@link FileSet#list} finds the files under a path, and the columns that their folders
 * stand for. To add a format, extend {@link FileSource} for reading and give a {@link WriterFactory} for writing.
 */
package io.skep.engine.source.file;
