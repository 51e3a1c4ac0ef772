package io.skep.engine.analyzer;

import java.util.List;
import java.util.stream.Stream;

/** What immutable lists lack. */
final class Lists {
    private Lists() {}

    static <T> List<T> append(List<T> list, T last) {
        return concat(list, List.of(last));
    }

    static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }
}
