package io.skep.engine.source.file;

import io.skep.engine.filesystem.FileStatus;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file of a table.
 *
 * @param partition the boxed value of each partition column
 */
public record DataFile(FileStatus status, List<@Nullable Object> partition) implements Serializable {}
