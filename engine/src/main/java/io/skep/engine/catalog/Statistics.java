package io.skep.engine.catalog;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The size of a table or partition when it was analyzed. The rows are unknown if only the files were listed. */
public record Statistics(long bytes, @Nullable Long rows) implements Serializable {}
