package io.skep.engine.function;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.Layout;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.TimeType;
import io.skep.engine.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Spark's rules for bringing types together without an explicit cast. */
public final class Coercion {
    private Coercion() {}

    /** What becomes of a string that meets another type. */
    private enum Strings {
        REFUSED,
        /** The string is read as the other type, as in ANSI mode. */
        PARSED,
        /** The other value is written as a string. */
        PRINTED
    }

    /** The type of a CASE, COALESCE, IN list, VALUES column or UNION over these types, or null if there is none. */
    public static @Nullable DataType commonType(List<DataType> types, Settings settings) {
        boolean ansi = settings.get(EngineSettings.ANSI);
        List<DataType> ordered = new ArrayList<>(types);
        if (!ansi) {
            // A string unites types that have nothing else in common, so it must be met first.
            ordered.sort(Comparator.comparing(type -> !holdsStrings(type)));
        }
        Widening widening = new Widening(ansi, ansi ? Strings.PARSED : Strings.PRINTED, true);
        DataType common = SimpleType.VOID;
        for (int i = 0; i < ordered.size() && common != null; i++) {
            common = widening.of(common, ordered.get(i));
        }
        return common;
    }

    /** The type in which two values are compared, or null if they cannot be. */
    public static @Nullable DataType comparisonType(Argument left, Argument right, Settings settings) {
        boolean ansi = settings.get(EngineSettings.ANSI);
        DataType first = operandType(left, right);
        DataType second = operandType(right, left);
        if (!ansi) {
            DataType legacy = legacyComparisonType(first, second);
            legacy = legacy == null ? legacyComparisonType(second, first) : legacy;
            if (legacy != null) {
                return legacy;
            }
        }
        boolean parses = ansi && !isNested(first) && !isNested(second);
        return new Widening(ansi, parses ? Strings.PARSED : Strings.REFUSED, false).of(first, second);
    }

    private static @Nullable DataType legacyComparisonType(DataType type, DataType other) {
        if (type == SimpleType.STRING && !isNested(other) && !isInterval(other) && other != SimpleType.VOID) {
            return other instanceof DecimalType ? SimpleType.DOUBLE : other;
        }
        return type == SimpleType.BOOLEAN && other.isNumeric() ? other : null;
    }

    /** The type that holds the values of both, where a string meets only strings; or null if there is none. */
    public static @Nullable DataType widerWithoutStrings(DataType left, DataType right, boolean ansi) {
        return new Widening(ansi, Strings.REFUSED, true).of(left, right);
    }

    /** The type of an operand. Beside a decimal, an integer literal is a decimal of just its own digits. */
    public static DataType operandType(Argument operand, Argument other) {
        if (other.type() instanceof DecimalType
                && operand.type().isIntegral()
                && operand.type() != SimpleType.TINYINT
                && operand.value() instanceof Number number) {
            return new DecimalType(BigDecimal.valueOf(number.longValue()).precision(), 0);
        }
        return operand.type();
    }

    /** The decimal that stands for a numeric type. */
    public static DecimalType decimalFor(DataType type) {
        return switch (type) {
            case DecimalType decimal -> decimal;
            case SimpleType.TINYINT -> new DecimalType(3, 0);
            case SimpleType.SMALLINT -> new DecimalType(5, 0);
            case SimpleType.INT -> new DecimalType(10, 0);
            case SimpleType.BIGINT -> new DecimalType(20, 0);
            case SimpleType.FLOAT -> new DecimalType(14, 7);
            case SimpleType.DOUBLE -> new DecimalType(30, 15);
            default -> throw new IllegalArgumentException(type + " is not numeric");
        };
    }

    /** Whether values of a type can be sorted. */
    public static boolean isOrdered(DataType type) {
        if (type instanceof MapType || type == SimpleType.INTERVAL) {
            return false;
        }
        return parts(type).stream().allMatch(part -> isOrdered(part.type()));
    }

    public static boolean holdsMap(DataType type) {
        return type instanceof MapType || parts(type).stream().anyMatch(part -> holdsMap(part.type()));
    }

    public static boolean isNested(DataType type) {
        return type.layout() == Layout.ARRAY || type.layout() == Layout.STRUCT;
    }

    /** An array's element, a map's key and value, or a struct's fields. */
    public static List<Field> parts(DataType type) {
        return switch (type) {
            case ArrayType array -> List.of(new Field("element", array.element(), array.containsNull()));
            case MapType map -> map.entry().fields();
            case StructType struct -> struct.fields();
            default -> List.of();
        };
    }

    /** The same type, with every part at every depth allowed to be NULL. */
    public static DataType allNullable(DataType type) {
        return switch (type) {
            case ArrayType array -> new ArrayType(allNullable(array.element()), true);
            case MapType map -> new MapType(allNullable(map.key()), allNullable(map.value()), true);
            case StructType struct ->
                new StructType(struct.fields().stream()
                        .map(field -> new Field(field.name(), allNullable(field.type()), true))
                        .toList());
            default -> type;
        };
    }

    /** Whether a function that wants one type takes an argument of another. */
    public static boolean castsImplicitly(DataType from, DataType to) {
        if (!isNested(to) || from.getClass() != to.getClass()) {
            return ImplicitCasts.cost(from, to, false, true) != ImplicitCasts.IMPOSSIBLE;
        }
        List<Field> sources = parts(from);
        List<Field> targets = parts(to);
        return sources.size() == targets.size()
                && IntStream.range(0, sources.size())
                        .allMatch(i -> castsImplicitly(
                                sources.get(i).type(), targets.get(i).type()));
    }

    public static boolean isInterval(DataType type) {
        return type instanceof YearMonthIntervalType
                || type instanceof DayTimeIntervalType
                || type == SimpleType.INTERVAL;
    }

    public static boolean isDatetime(DataType type) {
        return type == SimpleType.DATE || type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ;
    }

    /** A numeric type widens to any of a higher rank. */
    static int numericRank(DataType type) {
        return switch (type) {
            case SimpleType.TINYINT -> 0;
            case SimpleType.SMALLINT -> 1;
            case SimpleType.INT -> 2;
            case SimpleType.BIGINT -> 3;
            case DecimalType decimal -> 4;
            case SimpleType.FLOAT -> 5;
            default -> 6;
        };
    }

    private static boolean holdsStrings(DataType type) {
        return type == SimpleType.STRING || (type instanceof ArrayType array && holdsStrings(array.element()));
    }

    /** One way to find the type that holds the values of two others. */
    private record Widening(boolean ansi, Strings strings, boolean fieldNamesMatter) {
        @Nullable
        DataType of(DataType left, DataType right) {
            if (left.equals(right) || right == SimpleType.VOID) {
                return left;
            }
            if (left == SimpleType.VOID) {
                return right;
            }
            if (left.isNumeric() && right.isNumeric()) {
                return numericRank(left) < numericRank(right) ? ofNumbers(left, right) : ofNumbers(right, left);
            }
            if (isDatetime(left) && isDatetime(right)) {
                boolean instant = left == SimpleType.TIMESTAMP || right == SimpleType.TIMESTAMP;
                return instant ? SimpleType.TIMESTAMP : SimpleType.TIMESTAMP_NTZ;
            }
            if (left instanceof TimeType first && right instanceof TimeType second) {
                return first.precision() > second.precision() ? first : second;
            }
            if (left instanceof YearMonthIntervalType && right instanceof YearMonthIntervalType) {
                return YearMonthIntervalType.FULL;
            }
            if (left instanceof DayTimeIntervalType first && right instanceof DayTimeIntervalType second) {
                return new DayTimeIntervalType(
                        Collections.min(List.of(first.start(), second.start())),
                        Collections.max(List.of(first.end(), second.end())));
            }
            if (left == SimpleType.STRING || right == SimpleType.STRING) {
                return ofStringAnd(left == SimpleType.STRING ? right : left);
            }
            return isNested(left) && left.getClass() == right.getClass() ? ofNested(left, right) : null;
        }

        private DataType ofNumbers(DataType narrow, DataType wide) {
            if (wide instanceof DecimalType second) {
                DecimalType first = decimalFor(narrow);
                int digits = Math.max(first.precision() - first.scale(), second.precision() - second.scale());
                // Digits before the point are kept at the cost of those after it.
                int scale = Math.min(Math.max(first.scale(), second.scale()), DecimalType.MAX_PRECISION - digits);
                return new DecimalType(digits + scale, scale);
            }
            return wide == SimpleType.FLOAT && (ansi || narrow instanceof DecimalType) ? SimpleType.DOUBLE : wide;
        }

        private @Nullable DataType ofStringAnd(DataType other) {
            if (strings == Strings.REFUSED || isNested(other) || other == SimpleType.INTERVAL) {
                return null;
            }
            if (strings == Strings.PRINTED) {
                return other == SimpleType.BOOLEAN || other == SimpleType.BINARY ? null : SimpleType.STRING;
            }
            if (other.isNumeric()) {
                return other.isIntegral() ? SimpleType.BIGINT : SimpleType.DOUBLE;
            }
            return isInterval(other) ? null : other;
        }

        private @Nullable DataType ofNested(DataType left, DataType right) {
            List<Field> firsts = parts(left);
            List<Field> seconds = parts(right);
            if (firsts.size() != seconds.size()) {
                return null;
            }
            List<Field> parts = new ArrayList<>();
            for (int i = 0; i < firsts.size(); i++) {
                Field first = firsts.get(i);
                Field second = seconds.get(i);
                DataType type = of(first.type(), second.type());
                if (type == null || (fieldNamesMatter && !first.name().equalsIgnoreCase(second.name()))) {
                    return null;
                }
                boolean castGivesNull = Casts.mayGiveNull(first.type(), type) || Casts.mayGiveNull(second.type(), type);
                parts.add(new Field(first.name(), type, first.nullable() || second.nullable() || castGivesNull));
            }
            if (left instanceof StructType) {
                return new StructType(parts);
            }
            Field head = parts.getFirst();
            Field last = parts.getLast();
            if (left instanceof ArrayType) {
                return new ArrayType(head.type(), head.nullable());
            }
            return head.nullable() ? null : new MapType(head.type(), last.type(), last.nullable());
        }
    }
}
