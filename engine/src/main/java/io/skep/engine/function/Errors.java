package io.skep.engine.function;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.math.BigDecimal;
import java.util.Map;

/** The failures that functions of many families share. */
public final class Errors {
    private static final String ANSI_OFF = EngineSettings.ANSI.key() + "=false";
    private static final Map<String, String> TRY_FUNCTIONS = Map.of(
            "+",
            "try_add",
            "-",
            "try_subtract",
            "*",
            "try_multiply",
            "sum",
            "try_sum",
            "make_interval",
            "try_make_interval");

    private Errors() {}

    /** The sentence that ends an error of ANSI mode. */
    public static String advice(String tryFunction) {
        return "Use %s to get NULL instead, or set %s for Hive's behaviour.".formatted(tryFunction, ANSI_OFF);
    }

    /** As {@link #advice(String)}, where there is no {@code try_} function. */
    public static String advice() {
        return "Set %s for Hive's behaviour.".formatted(ANSI_OFF);
    }

    public static SkepException overflow(String operation, DataType type) {
        // Spark keeps a class apart for the two smallest integers.
        boolean small = type == SimpleType.TINYINT || type == SimpleType.SMALLINT;
        String tried = TRY_FUNCTIONS.get(operation);
        return new SkepException(
                small && tried != null ? ErrorClass.BINARY_ARITHMETIC_OVERFLOW : ErrorClass.ARITHMETIC_OVERFLOW,
                "The result of %s does not fit in %s. Cast the input to a wider type%s"
                        .formatted(
                                operation,
                                type.sql(),
                                tried == null ? ", or set " + ANSI_OFF + "." : ". " + advice(tried)));
    }

    public static SkepException outOfRange(BigDecimal value, DecimalType type) {
        return new SkepException(
                ErrorClass.NUMERIC_VALUE_OUT_OF_RANGE,
                "WITH_SUGGESTION",
                "%s has too many digits for %s. ".formatted(value, type.sql())
                        + advice("try_cast or another try_ function"));
    }

    public static SkepException divideByZero() {
        return new SkepException(ErrorClass.DIVIDE_BY_ZERO, "The divisor is zero. " + advice("try_divide"));
    }

    public static SkepException remainderByZero() {
        return new SkepException(ErrorClass.REMAINDER_BY_ZERO, "The divisor is zero. " + advice("try_mod"));
    }

    public static SkepException intervalOverflow() {
        return new SkepException(
                ErrorClass.INTERVAL_ARITHMETIC_OVERFLOW, "WITHOUT_SUGGESTION", "The interval is too long to be held.");
    }

    public static SkepException datetimeOverflow() {
        return new SkepException(ErrorClass.DATETIME_OVERFLOW, "The date or timestamp lies too far from today.");
    }

    public static SkepException invalidCast(Object text, DataType type) {
        return new SkepException(
                ErrorClass.CAST_INVALID_INPUT,
                "'%s' is not a valid %s. ".formatted(text, type.sql()) + advice("try_cast"));
    }

    public static SkepException castOverflow(Object value, DataType type) {
        return new SkepException(
                ErrorClass.CAST_OVERFLOW, "%s does not fit in %s. ".formatted(value, type.sql()) + advice("try_cast"));
    }

    /** A fault that shows before any row is read. */
    public static SkepException mismatch(String subclass, String explanation) {
        return new SkepException(ErrorClass.DATATYPE_MISMATCH, subclass, explanation);
    }

    public static SkepException notConstant(String function, int index) {
        return mismatch("NON_FOLDABLE_INPUT", "Argument %d of %s must be a constant.".formatted(index + 1, function));
    }

    /** Some of Spark's functions report {@link #notConstant} under this class. */
    public static SkepException notFoldable(String function, String argument) {
        return new SkepException(
                ErrorClass.NON_FOLDABLE_ARGUMENT, "The %s of %s must be a constant.".formatted(argument, function));
    }

    public static SkepException wrongArity(String function, String expected, int actual) {
        return new SkepException(
                ErrorClass.WRONG_NUM_ARGS,
                "WITHOUT_SUGGESTION",
                "The number of arguments of %s must be %s, not %d.".formatted(function, expected, actual));
    }

    public static SkepException invalidParameter(String subclass, String explanation) {
        return new SkepException(ErrorClass.INVALID_PARAMETER_VALUE, subclass, explanation);
    }
}
