package io.skep.engine.function.arithmetic;

import io.skep.engine.function.Coercion;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a call to the overload whose type is the common type of both operands. */
public final class Operands implements TypeRule {
    static final String TINYINTS = "(TINYINT, TINYINT) -> TINYINT";
    static final String SMALLINTS = "(SMALLINT, SMALLINT) -> SMALLINT";
    static final String INTS = "(INT, INT) -> INT";
    static final String TINYINT = "(only TINYINT) -> TINYINT";
    static final String SMALLINT = "(only SMALLINT) -> SMALLINT";
    static final String INT = "(only INT) -> INT";
    static final String BIGINT = "(only BIGINT) -> BIGINT";

    @Override
    public @Nullable Typing apply(Typing call) {
        return call.argumentType(0).equals(commonType(call)) ? call : null;
    }

    private static @Nullable DataType commonType(Typing call) {
        DataType left = call.writtenType(0);
        DataType right = call.writtenType(1);
        if (!call.ansi() && (left == SimpleType.STRING || right == SimpleType.STRING)) {
            return SimpleType.DOUBLE;
        }
        DataType common = Coercion.commonType(List.of(left, right), call.settings());
        return common == SimpleType.VOID ? SimpleType.DOUBLE : common;
    }

    /** As {@link Operands}, for a remainder, which Spark always reports as nullable. */
    public static final class OfRemainder implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            return new Operands().apply(call.withNullable(true));
        }
    }

    /** {@code /} works on doubles unless the common type is a decimal. */
    public static final class OfQuotient implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            DataType common = commonType(call);
            boolean exact = common instanceof DecimalType && call.writtenType(0) != SimpleType.VOID;
            return common == null || exact || !common.isNumeric() ? null : call.withNullable(true);
        }
    }

    /** {@code div} works on BIGINT for any integers. */
    public static final class OfWholeQuotient implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            DataType common = commonType(call);
            boolean nulls = call.writtenType(0) == SimpleType.VOID && call.writtenType(1) == SimpleType.VOID;
            return nulls || (common != null && common.isIntegral()) ? call.withNullable(true) : null;
        }
    }
}
