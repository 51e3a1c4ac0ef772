package io.skep.engine.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.skep.engine.function.AggregateFunction;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.PackableState;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.string.Concatenation;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructValue;
import io.skep.engine.type.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Aggregates that keep every value, or every distinct one. */
public final class Collecting {
    private static final String TO_ARRAY = "(T) -> ARRAY<T>";

    private Collecting() {}

    /** Values in the order in which they came. */
    public static final class ValueList implements PackableState {
        @Serial
        private static final long serialVersionUID = 1;

        private final ArrayList<@Nullable Object> values = new ArrayList<>();
        private long bytes = 64;

        @Override
        public long retainedBytes() {
            return bytes;
        }

        @Override
        public void pack(DataOutput out) throws IOException {
            out.writeLong(bytes);
            PackedValues.writeAll(values, out);
        }

        @Override
        public void unpack(DataInput in) throws IOException {
            bytes = in.readLong();
            values.addAll(PackedValues.readAll(in));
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

    /** Gives the values in the order in which they came. */
    public abstract static class Listing {
        Listing() {}

        public static void merge(ValueList state, ValueList other) {
            state.addAll(other);
        }

        public static ArrayValue result(ValueList state) {
            return new ArrayValue(new ArrayList<>(state.values));
        }
    }

    /** Gives each value once. */
    public abstract static class Distinct {
        Distinct() {}

        public static void merge(Frequencies state, Frequencies other) {
            state.addAll(other);
        }

        public static ArrayValue result(@Prepared CallSiteTypes types, Frequencies state) {
            List<@Nullable Object> values = state.values();
            values.sort(HashOrder.ofSet(types.argument(0), values.size()));
            return new ArrayValue(values);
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
    public static final class ToList extends Listing {

        public static void add(ValueList state, Object value) {
            state.add(value);
        }
    }

    /** Empty for no rows. */
    @AggregateFunction(name = "collect_set", signature = "(ordered T) -> ARRAY<T>", rule = WithoutNulls.class)
    @Documentation(
            summary = "The distinct values that are not NULL, in no fixed order.",
            example = "sort_array(collect_set(n)) FROM VALUES (2), (1), (2) AS t(n)",
            result = "[1, 2]")
    public static final class ToSet extends Distinct {

        public static void add(Frequencies state, Object value) {
            state.add(value, 1);
        }
    }

    /** {@code collect_list RESPECT NULLS}. */
    @AggregateFunction(name = "$list_with_nulls", signature = TO_ARRAY)
    public static final class ToListWithNulls extends Listing {
        public static void add(ValueList state, @Nullable Object value) {
            state.add(value);
        }
    }

    /** {@code collect_set RESPECT NULLS}. */
    @AggregateFunction(name = "$set_with_nulls", signature = "(ordered T) -> ARRAY<T>")
    public static final class ToSetWithNulls extends Distinct {
        public static void add(Frequencies state, @Nullable Object value) {
            state.add(value, 1);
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
