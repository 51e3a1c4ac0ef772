package io.skep.engine.function.text;

import io.skep.engine.function.Coercion;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;

/** Widens the numeric types that are inferred from text. */
public final class InferredNumbers {
    private InferredNumbers() {}

    public static DataType merge(DataType one, DataType other) {
        if (one.equals(other)) {
            return one;
        } else if (one.isFloatingPoint() || other.isFloatingPoint()) {
            return SimpleType.DOUBLE;
        } else if (one.isIntegral() && other.isIntegral()) {
            return SimpleType.BIGINT;
        }
        DecimalType left = Coercion.decimalFor(one);
        DecimalType right = Coercion.decimalFor(other);
        int scale = Math.max(left.scale(), right.scale());
        int precision = scale + Math.max(left.precision() - left.scale(), right.precision() - right.scale());
        return precision > DecimalType.MAX_PRECISION ? SimpleType.DOUBLE : new DecimalType(precision, scale);
    }
}
