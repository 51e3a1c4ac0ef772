package io.skep.engine.function.arithmetic;

import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Operators on the bits of integers. */
public final class BitwiseFunctions {
    private BitwiseFunctions() {}

    /** Both operands must be integers; ANSI mode also reads a string beside an integer. */
    public static final class Integers implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            DataType common = Coercion.commonType(List.of(call.writtenType(0), call.writtenType(1)), call.settings());
            return call.resultType().equals(common == SimpleType.VOID ? SimpleType.INT : common) ? call : null;
        }
    }

    @ScalarFunction(
            name = "&",
            rule = Integers.class,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    @Documentation(summary = "The bits that are set in both.", example = "12 & 10", result = "8")
    public static int and(int left, int right) {
        return left & right;
    }

    @ScalarFunction(name = "&", rule = Integers.class)
    public static long and(long left, long right) {
        return left & right;
    }

    @ScalarFunction(
            name = "|",
            rule = Integers.class,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    @Documentation(summary = "The bits that are set in either.", example = "12 | 10", result = "14")
    public static int or(int left, int right) {
        return left | right;
    }

    @ScalarFunction(name = "|", rule = Integers.class)
    public static long or(long left, long right) {
        return left | right;
    }

    @ScalarFunction(
            name = "^",
            rule = Integers.class,
            signature = {Operands.TINYINTS, Operands.SMALLINTS, Operands.INTS})
    @Documentation(summary = "The bits that are set in just one.", example = "12 ^ 10", result = "6")
    public static int xor(int left, int right) {
        return left ^ right;
    }

    @ScalarFunction(name = "^", rule = Integers.class)
    public static long xor(long left, long right) {
        return left ^ right;
    }

    @ScalarFunction(name = "~", signature = "(INTEGRAL) -> INTEGRAL")
    @Documentation(summary = "Every bit flipped.", example = "~5", result = "-6")
    public static int not(int value) {
        return ~value;
    }

    @ScalarFunction(name = "~", signature = "(INTEGRAL) -> INTEGRAL")
    public static long not(long value) {
        return ~value;
    }

    /** A shift works on INT for every type but BIGINT. */
    public static final class Shift implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            return (call.writtenType(0) == SimpleType.BIGINT) == (call.resultType() == SimpleType.BIGINT) ? call : null;
        }
    }

    @ScalarFunction(
            name = {"shiftleft", "<<"},
            rule = Shift.class)
    @Documentation(summary = "The bits moved left.", example = "3 << 4", result = "48")
    public static int shiftLeft(int value, int places) {
        return value << places;
    }

    @ScalarFunction(
            name = {"shiftleft", "<<"},
            rule = Shift.class)
    public static long shiftLeft(long value, int places) {
        return value << places;
    }

    @ScalarFunction(
            name = {"shiftright", ">>"},
            rule = Shift.class)
    @Documentation(summary = "The bits moved right, keeping the sign.", example = "-48 >> 4", result = "-3")
    public static int shiftRight(int value, int places) {
        return value >> places;
    }

    @ScalarFunction(
            name = {"shiftright", ">>"},
            rule = Shift.class)
    public static long shiftRight(long value, int places) {
        return value >> places;
    }

    @ScalarFunction(
            name = {"shiftrightunsigned", ">>>"},
            rule = Shift.class)
    @Documentation(summary = "The bits moved right, with zeros coming in.", example = "-1 >>> 28", result = "15")
    public static int shiftRightUnsigned(int value, int places) {
        return value >>> places;
    }

    @ScalarFunction(
            name = {"shiftrightunsigned", ">>>"},
            rule = Shift.class)
    public static long shiftRightUnsigned(long value, int places) {
        return value >>> places;
    }

    @ScalarFunction(name = "bit_count", signature = "(only BIGINT) -> INT")
    @Documentation(summary = "How many bits are set.", example = "bit_count(13)", result = "3")
    public static int bitCount(long value) {
        return Long.bitCount(value);
    }

    @ScalarFunction(name = "bit_count", signature = "(only BOOLEAN) -> INT")
    public static int bitCount(boolean value) {
        return value ? 1 : 0;
    }

    @ScalarFunction(
            name = {"bit_get", "getbit"},
            signature = "(INTEGRAL, INT) -> TINYINT")
    @Documentation(
            summary = "The bit at `position`, counted from 0 at the right.",
            example = "bit_get(13, 1)",
            result = "0")
    public static int bitGet(@Prepared CallSiteTypes types, Object value, int position) {
        int bits = IntegerRange.bits(types.argument(0));
        if (position < 0 || position >= bits) {
            throw Errors.invalidParameter(
                    "BIT_POSITION_RANGE", "A bit's position must be 0 to %d, not %d.".formatted(bits - 1, position));
        }
        return (int) (((Number) value).longValue() >> position) & 1;
    }
}
