package io.skep.engine.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.AggregateState;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.collection.Elements;
import io.skep.engine.function.string.Concatenation;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructValue;
import io.skep.engine.type.Values;
import java.io.Serial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Aggregates that keep every value, or every distinct one. */
public final class Collecting {
    private static final String TO_ARRAY = "(T) -> ARRAY<T>";

    private Collecting() {}

    /** Values in the order in which they came. */
    public static final class ValueList implements AggregateState {
        @Serial
        private static final long serialVersionUID = 1;

        private final ArrayList<@Nullable Object> values = new ArrayList<>();
        private long bytes = 64;

        @Override
        public long retainedBytes() {
            return bytes;
        }

        private void add(@Nullable Object value) {
            values.add(Values.copy(value));
            bytes += 8 + Values.retainedBytes(value);
        }

        private void addAll(ValueList other) {
            values.addAll(other.values);
            bytes += other.bytes;
        }
    }

    /** Distinct values, with how often each came. */
    public static final class Frequencies implements AggregateState {
        @Serial
        private static final long serialVersionUID = 1;

        private final LinkedHashMap<@Nullable Object, long[]> counts = new LinkedHashMap<>();
        private long bytes = 96;

        @Override
        public long retainedBytes() {
            return bytes;
        }

        private void add(@Nullable Object value, long times) {
            Object key = Elements.key(value);
            long[] count = counts.get(key);
            if (count == null) {
                counts.put(Values.copy(key), new long[] {times});
                bytes += 80 + Values.retainedBytes(value);
            } else {
                count[0] += times;
            }
        }

        /** Of several, the first in an order. */
        private @Nullable Object mostFrequent(Comparator<@Nullable Object> order) {
            Object best = null;
            long most = 0;
            for (Map.Entry<@Nullable Object, long[]> entry : counts.entrySet()) {
                long count = entry.getValue()[0];
                if (count > most || (count == most && order.compare(entry.getKey(), best) < 0)) {
                    best = entry.getKey();
                    most = count;
                }
            }
            return best;
        }

        private void addAll(Frequencies other) {
            other.counts.forEach((value, count) -> add(value, count[0]));
        }
    }

    /** An array that holds no NULL. */
    public static final class WithoutNulls implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            return call.returning(new ArrayType(call.argumentType(0), false));
        }
    }

    /** Empty for no rows. */
    @AggregateFunction(
            name = {"collect_list", "array_agg"},
            signature = TO_ARRAY,
            rule = WithoutNulls.class)
    @Documentation(
            summary = "The values that are not NULL, in no fixed order.",
            example = "sort_array(collect_list(n)) FROM VALUES (2), (1), (2) AS t(n)",
            result = "[1, 2, 2]")
    public static final class ToList {
        private ToList() {}

        public static void add(ValueList state, Object value) {
            state.add(value);
        }

        public static void merge(ValueList state, ValueList other) {
            state.addAll(other);
        }

        public static ArrayValue result(ValueList state) {
            return new ArrayValue(new ArrayList<>(state.values));
        }
    }

    /** Empty for no rows. */
    @AggregateFunction(name = "collect_set", signature = "(ordered T) -> ARRAY<T>", rule = WithoutNulls.class)
    @Documentation(
            summary = "The distinct values that are not NULL, in no fixed order.",
            example = "sort_array(collect_set(n)) FROM VALUES (2), (1), (2) AS t(n)",
            result = "[1, 2]")
    public static final class ToSet {
        private ToSet() {}

        public static void add(Frequencies state, Object value) {
            state.add(value, 1);
        }

        public static void merge(Frequencies state, Frequencies other) {
            state.addAll(other);
        }

        public static ArrayValue result(@Prepared CallSiteTypes types, Frequencies state) {
            List<@Nullable Object> values = new ArrayList<>(state.counts.keySet());
            values.sort(HashOrder.ofSet(types.argument(0), values.size()));
            return new ArrayValue(values);
        }
    }

    /** The constant second argument of listagg. */
    public static final class Separator {
        private final Bytes text;

        public Separator(CallSite site) {
            text = site.arguments().size() > 1 && site.arguments().get(1).value() instanceof Bytes given
                    ? given
                    : Bytes.EMPTY;
        }
    }

    /** Text and bytes do not mix. */
    public static final class OneKind implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            boolean binary = call.arguments().stream().anyMatch(argument -> argument.type() == SimpleType.BINARY);
            return binary && call.resultType() == SimpleType.STRING ? null : call;
        }
    }

    /** NULL for no rows. */
    @AggregateFunction(
            name = {"listagg", "string_agg"},
            rule = OneKind.class,
            signature = {
                "(STRING) -> STRING",
                "(STRING, const STRING) -> STRING",
                "(only BINARY) -> BINARY",
                "(only BINARY, const only BINARY) -> BINARY"
            })
    @Documentation(
            summary = "The values that are not NULL as one string, in no fixed order.",
            example = "listagg(s, '-') FROM VALUES ('a'), (NULL), ('a') AS t(s)",
            result = "a-a")
    public static final class ToText {
        private ToText() {}

        public static void add(ValueList state, Bytes value) {
            state.add(value);
        }

        public static void add(ValueList state, Bytes value, @Nullable Bytes separator) {
            state.add(value);
        }

        public static void merge(ValueList state, ValueList other) {
            state.addAll(other);
        }

        public static @Nullable Bytes result(@Prepared Separator separator, ValueList state) {
            return state.values.isEmpty() ? null : Concatenation.joined(separator.text, new ArrayValue(state.values));
        }
    }

    /** The second argument of mode must be true or false. */
    public static final class Flagged implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            if (call.arity() == 1) {
                return call;
            }
            if (!call.arguments().get(1).constant()) {
                throw Errors.notFoldable(call.name(), "second argument");
            }
            if (call.constant(1) == null) {
                throw Errors.mismatch("UNEXPECTED_NULL", "The second argument of mode cannot be NULL.");
            }
            if (call.writtenType(1) != SimpleType.BOOLEAN) {
                throw new SkepException(
                        ErrorClass.UNEXPECTED_INPUT_TYPE, "The second argument of mode must be a BOOLEAN.");
            }
            return call;
        }
    }

    /** How mode breaks a tie: by the least value if it is asked to be deterministic, and else as Spark happens to. */
    public static final class Ties {
        private final DataType type;
        private final boolean least;

        public Ties(CallSite site) {
            type = site.argumentType(0);
            least = site.arguments().size() > 1
                    && Boolean.TRUE.equals(site.arguments().get(1).value());
        }
    }

    /** The outcome of a tie never depends on the order of the rows. */
    @AggregateFunction(
            name = "mode",
            signature = {"(T) -> T", "(T, BOOLEAN) -> T"},
            rule = Flagged.class)
    @Documentation(
            summary = "The most frequent value that is not NULL; of several, any one, or the least if `deterministic`.",
            example = "mode(n) FROM VALUES (2), (1), (2) AS t(n)",
            result = "2")
    public static final class MostFrequent {
        private MostFrequent() {}

        public static void add(Frequencies state, Object value) {
            state.add(value, 1);
        }

        public static void add(Frequencies state, Object value, boolean deterministic) {
            state.add(value, 1);
        }

        public static void merge(Frequencies state, Frequencies other) {
            state.addAll(other);
        }

        public static @Nullable Object result(@Prepared Ties ties, Frequencies state) {
            return state.mostFrequent(
                    ties.least ? Values::compare : HashOrder.ofCounts(ties.type, state.counts.size()));
        }
    }

    /** The direction of a WITHIN GROUP with one key, which is the last argument. */
    public static final class Direction {
        private final boolean descending;

        public Direction(CallSite site) {
            descending = Boolean.TRUE.equals(site.arguments().getLast().value());
        }
    }

    /** {@code mode() WITHIN GROUP}: of the most frequent values, the first in that order. */
    @AggregateFunction(name = "$mode", signature = "(ordered T, const BOOLEAN) -> T")
    public static final class MostFrequentInOrder {
        private MostFrequentInOrder() {}

        public static void add(Frequencies state, Object value, boolean descending) {
            state.add(value, 1);
        }

        public static void merge(Frequencies state, Frequencies other) {
            state.addAll(other);
        }

        public static @Nullable Object result(@Prepared Direction direction, Frequencies state) {
            Comparator<@Nullable Object> ascending = Values::compare;
            return state.mostFrequent(direction.descending ? ascending.reversed() : ascending);
        }
    }

    /** The order of a WITHIN GROUP: for each key, whether it descends and whether NULL comes first. */
    public static final class Joining {
        private final Separator separator;
        private final ArrayValue descending;
        private final ArrayValue nullsFirst;

        public Joining(CallSite site) {
            separator = new Separator(site);
            descending = (ArrayValue) requireNonNull(site.arguments().get(3).value());
            nullsFirst = (ArrayValue) requireNonNull(site.arguments().get(4).value());
        }

        private int compare(StructValue left, StructValue right) {
            for (int key = 0; key < descending.size(); key++) {
                int order = Values.compare(left.get(key), right.get(key));
                if (order != 0) {
                    boolean hasNull = left.get(key) == null || right.get(key) == null;
                    boolean reversed = hasNull
                            ? Boolean.FALSE.equals(nullsFirst.get(key))
                            : Boolean.TRUE.equals(descending.get(key));
                    return reversed ? -Integer.signum(order) : order;
                }
            }
            return 0;
        }
    }

    /** {@code listagg WITHIN GROUP}. The state holds each value with the struct of its sort keys. */
    @AggregateFunction(
            name = "$listagg",
            signature = "(T, const T, STRUCT, const ARRAY<BOOLEAN>, const ARRAY<BOOLEAN>) -> T")
    public static final class ToTextInOrder {
        private ToTextInOrder() {}

        public static void add(
                ValueList state,
                Bytes value,
                Bytes separator,
                StructValue keys,
                ArrayValue descending,
                ArrayValue nullsFirst) {
            state.add(StructValue.of(keys, value));
        }

        public static void merge(ValueList state, ValueList other) {
            state.addAll(other);
        }

        public static @Nullable Bytes result(@Prepared Joining joining, ValueList state) {
            List<@Nullable Object> values = new ArrayList<>();
            state.values.stream()
                    .map(entry -> (StructValue) requireNonNull(entry))
                    .sorted(Comparator.comparing(entry -> (StructValue) requireNonNull(entry.get(0)), joining::compare))
                    .forEachOrdered(entry -> values.add(entry.get(1)));
            return values.isEmpty() ? null : Concatenation.joined(joining.separator.text, new ArrayValue(values));
        }
    }
}
