package io.skep.engine.execution.join;

import io.skep.engine.execution.hash.KeyRange;
import java.util.List;

/**
 * What holds for a join's whole build side, even when a table has only a part of it.
 *
 * @param hasNullKey known only for a null-aware join
 * @param ranges of each key; empty for one that is not filterable
 */
record BuildSummary(long rows, boolean hasNullKey, List<KeyRange> ranges) {}
