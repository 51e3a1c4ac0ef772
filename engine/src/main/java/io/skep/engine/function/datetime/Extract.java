package io.skep.engine.function.datetime;

import static java.util.Objects.requireNonNull;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.CastMode;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.decimal.Decimals;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Int128;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.TimeType;
import io.skep.engine.type.YearMonthIntervalType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** {@code extract}, whose field decides its types. */
public final class Extract {
    private static final DecimalType SECONDS = new DecimalType(8, 6);
    private static final String ANY_SOURCE = "(const STRING, ANY) -> ANY";

    private Extract() {}

    private enum Part {
        YEAR,
        YEAROFWEEK,
        QUARTER,
        MONTH,
        WEEK,
        DAY,
        DAYOFWEEK,
        DAYOFWEEK_ISO,
        DOY,
        HOUR,
        MINUTE,
        SECOND;

        static @Nullable Part named(@Nullable Object name) {
            return switch (String.valueOf(name).toUpperCase(Locale.ROOT)) {
                case "YEAR", "Y", "YEARS", "YR", "YRS" -> YEAR;
                case "YEAROFWEEK" -> YEAROFWEEK;
                case "QUARTER", "QTR" -> QUARTER;
                case "MONTH", "MON", "MONS", "MONTHS" -> MONTH;
                case "WEEK", "W", "WEEKS" -> WEEK;
                case "DAY", "D", "DAYS" -> DAY;
                case "DAYOFWEEK", "DOW" -> DAYOFWEEK;
                case "DAYOFWEEK_ISO", "DOW_ISO" -> DAYOFWEEK_ISO;
                case "DOY" -> DOY;
                case "HOUR", "H", "HOURS", "HR", "HRS" -> HOUR;
                case "MINUTE", "M", "MIN", "MINS", "MINUTES" -> MINUTE;
                case "SECOND", "S", "SEC", "SECONDS", "SECS" -> SECOND;
                default -> null;
            };
        }

        boolean isOfTime() {
            return this == HOUR || this == MINUTE || this == SECOND;
        }

        boolean isIn(DataType source) {
            return switch (source) {
                case YearMonthIntervalType months ->
                    name().equals(months.start().name())
                            || name().equals(months.end().name());
                case TimeType time -> isOfTime();
                case DayTimeIntervalType time ->
                    (this == DAY || isOfTime())
                            && DayTimeIntervalType.Unit.valueOf(name()).compareTo(time.start()) >= 0
                            && DayTimeIntervalType.Unit.valueOf(name()).compareTo(time.end()) <= 0;
                default -> this == YEAR || this == MONTH || this == DAY || isOfTime();
            };
        }
    }

    /** Casts the source to what the field is read from. Java types then pick among the overloads. */
    public static final class Types implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            DataType named = call.writtenType(0);
            if (!call.arguments().getFirst().constant() || (named != SimpleType.STRING && named != SimpleType.VOID)) {
                throw Errors.notFoldable(call.name(), "field");
            }
            Object field = call.constant(0);
            DataType source = call.writtenType(1);
            if (field == null) {
                return call.returning(SimpleType.DOUBLE);
            }
            Part part = Part.named(field);
            boolean interval = Coercion.isInterval(source);
            if (part == null || ((interval || source instanceof TimeType) && !part.isIn(source))) {
                throw new SkepException(
                        ErrorClass.INVALID_EXTRACT_FIELD, "%s has no field '%s'.".formatted(source.sql(), field));
            }
            if (interval) {
                DataType whole = part == Part.YEAR || part == Part.DAY ? SimpleType.INT : SimpleType.TINYINT;
                return call.returning(part == Part.SECOND ? SECONDS : whole);
            }
            if (source instanceof TimeType time) {
                return call.returning(
                        part == Part.SECOND ? new DecimalType(2 + time.precision(), time.precision()) : SimpleType.INT);
            }
            DataType timestamp = source == SimpleType.TIMESTAMP_NTZ ? source : SimpleType.TIMESTAMP;
            if (source.isNumeric() || !Casts.canCast(source, SimpleType.DATE, CastMode.ANSI)) {
                return null;
            }
            return call.taking(1, part.isOfTime() ? timestamp : SimpleType.DATE)
                    .returning(part == Part.SECOND ? SECONDS : SimpleType.INT)
                    .withNullable(call.nullable() || source == SimpleType.STRING);
        }
    }

    /** The fast path, for the fields of a date. */
    public static final class DateTypes implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            return Coercion.isInterval(call.writtenType(1)) ? null : new Types().apply(call);
        }
    }

    /** The field of one call. */
    public static final class Reader {
        private final Part part;
        private final DataType source;
        private final Zone zone;

        public Reader(CallSite site) {
            part = requireNonNull(Part.named(site.arguments().getFirst().value()));
            source = site.argumentType(1);
            zone = new Zone.OfArguments(site);
        }

        private long ofTime(Object value) {
            if (source instanceof TimeType time && part == Part.SECOND) {
                return (Long) value
                        % (60 * TimeOfDay.SECOND)
                        / Decimals.powerOfTen(TimeType.MAX_PRECISION - time.precision());
            }
            if (source instanceof TimeType) {
                return ofMicros(TimeFunctions.toMicros((Long) value));
            }
            if (value instanceof Integer months) {
                return part == Part.YEAR ? months / 12 : months % 12;
            }
            if (value instanceof Int128 interval) {
                long months = CalendarIntervals.months(interval);
                return switch (part) {
                    case YEAR -> months / 12;
                    case MONTH -> months % 12;
                    case DAY -> CalendarIntervals.days(interval) + ofMicros(CalendarIntervals.micros(interval));
                    default -> ofMicros(CalendarIntervals.micros(interval));
                };
            }
            return ofMicros(Coercion.isInterval(source) ? (Long) value : Micros.timeOfDay(zone.toLocal((Long) value)));
        }

        private long ofMicros(long micros) {
            return switch (part) {
                case DAY -> micros / Micros.DAY;
                case HOUR -> micros % Micros.DAY / Micros.HOUR;
                case MINUTE -> micros % Micros.HOUR / Micros.MINUTE;
                default -> micros % Micros.MINUTE;
            };
        }
    }

    @ScalarFunction(
            name = {"extract", "date_part", "datepart"},
            signature = ANY_SOURCE,
            rule = DateTypes.class)
    @Documentation(
            summary = "One field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, "
                    + "DOW_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction.",
            example = "extract(MONTH FROM DATE '2024-02-29')",
            result = "2")
    public static int ofDate(@Prepared Reader reader, Bytes field, int source) {
        if (reader.part == Part.YEAR) {
            return Gregorian.year(source);
        }
        return switch (reader.part) {
            case YEAROFWEEK -> Gregorian.year(Gregorian.thursday(source));
            case QUARTER -> DatetimeFields.quarter(source);
            case MONTH -> Gregorian.month(source);
            case WEEK -> DatetimeFields.weekOfYear(source);
            case DAY -> Gregorian.dayOfMonth(source);
            case DAYOFWEEK -> DatetimeFields.dayOfWeek(source);
            case DAYOFWEEK_ISO -> Gregorian.weekday(source) + 1;
            default -> Gregorian.dayOfYear(source);
        };
    }

    @ScalarFunction(
            name = {"extract", "date_part", "datepart"},
            signature = ANY_SOURCE,
            rule = Types.class)
    public static int ofTime(@Prepared Reader reader, Bytes field, Object source) {
        return (int) reader.ofTime(source);
    }

    @ScalarFunction(
            name = {"extract", "date_part", "datepart"},
            signature = ANY_SOURCE,
            rule = Types.class)
    @Documentation(example = "date_part('second', TIMESTAMP '2024-02-29 13:45:10.25')", result = "10.250000")
    public static long seconds(@Prepared Reader reader, Bytes field, Object source) {
        return reader.ofTime(source);
    }

    /** With NULL for its field, a call is a DOUBLE that is never computed. */
    @ScalarFunction(
            name = {"extract", "date_part", "datepart"},
            signature = ANY_SOURCE,
            rule = Types.class)
    public static @Nullable Double ofNoField(Bytes field, Object source) {
        return null;
    }
}
