/**
 * The little that Skep needs of a store of files. Internal.
 *
 * <p>Start at {@link FileSystem}. Paths are text with {@code /} between names, so that they can travel in a plan.
 */
package io.skep.engine.filesystem;
