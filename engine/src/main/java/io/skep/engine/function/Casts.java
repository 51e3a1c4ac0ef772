package io.skep.engine.function;

import io.skep.engine.setting.Settings;
import io.skep.engine.type.CharType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.Layout;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the function that turns one type into another. Casts are the overloads of {@link #FUNCTION}, matched with no
 * implicit cast, so a mode allows just those for which it has an overload.
 */
public final class Casts {
    /** The name under which casts are declared. */
    public static final String FUNCTION = "$cast";

    /** The cast between types that share their values. */
    public static final String IDENTITY = "$identity";

    /** The cast of an array, map or struct, part by part. The name of a {@link CastMode} follows, in lower case. */
    public static final String PARTS = "$cast_parts_";

    private Casts() {}

    /** Fails with {@code DATATYPE_MISMATCH} if the mode allows no such cast. Both types may be the same. */
    public static BoundFunction bind(DataType from, boolean nullable, DataType to, CastMode mode) {
        Overload overload = find(from, to, mode);
        if (overload == null) {
            boolean legacyWould = mode == CastMode.ANSI && find(from, to, CastMode.LEGACY) != null;
            throw Errors.mismatch(
                    legacyWould ? "CAST_WITH_CONF_SUGGESTION" : "CAST_WITHOUT_SUGGESTION",
                    "%s cannot be cast to %s%s.".formatted(from.sql(), to.sql(), legacyWould ? " in ANSI mode" : ""));
        }
        boolean nullOnError = mode == CastMode.TRY || overload.nullOnError(mode == CastMode.ANSI);
        JavaMethod method = overload.body().input();
        boolean mayBeNull = nullable || nullOnError || method.result().nullable() || mayGiveNull(from, to);
        return new BoundFunction("cast", method, List.of(from), to, mayBeNull, true, nullOnError);
    }

    public static boolean canCast(DataType from, DataType to, CastMode mode) {
        return find(from, to, mode) != null;
    }

    /** Casts boxed values one at a time. */
    public static Invoker invoker(DataType from, DataType to, CastMode mode, QueryEnvironment environment) {
        return new Invoker(bind(from, true, to, mode), List.of(Argument.varying(from, true)), environment);
    }

    /** Whether a cast can turn a value into NULL in some mode other than TRY. */
    public static boolean mayGiveNull(DataType from, DataType to) {
        if (from.equals(to) || to == SimpleType.STRING) {
            return false;
        }
        if (from == SimpleType.STRING) {
            return to != SimpleType.BINARY;
        }
        if (to instanceof DecimalType decimal) {
            return !fitsIn(from, decimal);
        }
        return from.isFloatingPoint()
                ? to == SimpleType.TIMESTAMP
                : from == SimpleType.DATE && !Coercion.isDatetime(to);
    }

    /** Whether every value of a type fits in a decimal, even if rounding carries. */
    public static boolean fitsIn(DataType from, DecimalType to) {
        if (!from.isIntegral() && !(from instanceof DecimalType)) {
            return false;
        }
        DecimalType source = Coercion.decimalFor(from);
        int carry = source.scale() > to.scale() ? 1 : 0;
        return source.precision() - source.scale() + carry <= to.precision() - to.scale();
    }

    private static @Nullable Overload find(DataType from, DataType to, CastMode mode) {
        if (from == SimpleType.VOID || sharesValues(from, to)) {
            return find(IDENTITY, from, to, mode);
        }
        if (Coercion.isNested(to)) {
            String name = PARTS + mode.name().toLowerCase(Locale.ROOT);
            return canCastParts(from, to, mode) ? find(name, from, to, mode) : null;
        }
        return find(FUNCTION, from, to instanceof CharType ? SimpleType.STRING : to, mode);
    }

    private static @Nullable Overload find(String name, DataType from, DataType to, CastMode mode) {
        for (Overload overload : BuiltIns.overloads(name)) {
            Signature signature = overload.signature();
            if (overload.offeredIn(mode != CastMode.LEGACY)
                    && signature.parameterFor(0).pattern().accepts(from)
                    && signature.result().accepts(to)
                    && overload.holds(List.of(from), to)) {
                List<Argument> input = List.of(Argument.varying(from, true));
                if (overload.applyRule(new Typing(name, input, List.of(from), to, true, Settings.DEFAULTS)) != null) {
                    return overload;
                }
            }
        }
        return null;
    }

    /** Whether each value of one type is, bit for bit, the same value of the other. */
    private static boolean sharesValues(DataType from, DataType to) {
        if (from.equals(to)) {
            return true;
        }
        if (from.layout() != to.layout()) {
            return false;
        }
        if (Coercion.isNested(from)) {
            List<Field> sources = Coercion.parts(from);
            List<Field> targets = Coercion.parts(to);
            return from.getClass() == to.getClass()
                    && sources.size() == targets.size()
                    && IntStream.range(0, sources.size())
                            .allMatch(i -> sharesValues(
                                    sources.get(i).type(), targets.get(i).type()));
        }
        if (from instanceof DecimalType source && to instanceof DecimalType target) {
            return source.scale() == target.scale() && source.precision() <= target.precision();
        }
        boolean sameKind = (from.isIntegral() && to.isIntegral()) || (from.isFloatingPoint() && to.isFloatingPoint());
        return from.layout() == Layout.BYTES || (sameKind && Coercion.numericRank(from) < Coercion.numericRank(to));
    }

    private static boolean canCastParts(DataType from, DataType to, CastMode mode) {
        if (from.getClass() != to.getClass()) {
            return false;
        }
        List<Field> sources = Coercion.parts(from);
        List<Field> targets = Coercion.parts(to);
        if (from instanceof MapType source
                && to instanceof MapType target
                && mode != CastMode.ANSI
                && mayGiveNull(source.key(), target.key())) {
            return false;
        }
        return sources.size() == targets.size()
                && IntStream.range(0, sources.size())
                        .allMatch(i ->
                                canCast(sources.get(i).type(), targets.get(i).type(), mode));
    }
}
