package io.skep.engine.function.misc;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.QueryEnvironment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** Numbers the copies of a call that a statement's threads run, as Spark numbers its partitions. */
final class Streams {
    private static final Map<QueryEnvironment, Map<List<?>, Integer>> COUNTS = new WeakHashMap<>();

    private Streams() {}

    /** From 0, for each statement, function and list of arguments. A copy asks at its first row, as some get none. */
    static synchronized int next(CallSite site) {
        Map<List<?>, Integer> counts = COUNTS.computeIfAbsent(site.environment(), unused -> new HashMap<>());
        return counts.merge(List.of(site.name(), site.arguments()), 1, Integer::sum) - 1;
    }
}
