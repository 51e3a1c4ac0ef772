package io.skep.engine.codegen;

import io.skep.engine.expression.In;
import io.skep.engine.expression.Literal;
import io.skep.engine.type.Layout;
import io.skep.engine.type.Values;
import java.util.Arrays;
import java.util.Objects;

/** The literals of a long IN list, for generated code to search. Immutable. */
public final class ValueSet {
    private static final int LONGEST_CHAIN_OF_COMPARISONS = 8;

    private final Object[] sorted;
    private final long[] integers;
    private final boolean hasNull;

    ValueSet(In in) {
        sorted = in.candidates().stream()
                .map(candidate -> ((Literal) candidate).value())
                .filter(Objects::nonNull)
                .sorted(Values::compare)
                .toArray();
        hasNull = sorted.length < in.candidates().size();
        integers = holdsIntegers(in.value().type().layout())
                ? Arrays.stream(sorted)
                        .mapToLong(value -> ((Number) value).longValue())
                        .toArray()
                : new long[0];
    }

    static boolean suits(In in) {
        return in.candidates().size() > LONGEST_CHAIN_OF_COMPARISONS && in.hasOnlyLiterals();
    }

    static boolean holdsIntegers(Layout layout) {
        return layout == Layout.INT || layout == Layout.LONG;
    }

    public boolean hasNull() {
        return hasNull;
    }

    public boolean containsInteger(long value) {
        return Arrays.binarySearch(integers, value) >= 0;
    }

    public boolean contains(Object value) {
        return Arrays.binarySearch(sorted, value, Values::compare) >= 0;
    }
}
