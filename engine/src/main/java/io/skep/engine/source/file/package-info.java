/**
 * What all file formats share: finding the files under a path, and the columns that their folders stand for. Internal.
 *
 * <p>Start at {@link FileSet#list}.
 */
package io.skep.engine.source.file;
