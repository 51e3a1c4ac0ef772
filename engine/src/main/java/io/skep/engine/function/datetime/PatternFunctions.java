package io.skep.engine.function.datetime;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.CastMode;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Compiled;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Invoker;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions between text and dates or timestamps. */
public final class PatternFunctions {
    private static final Bytes PLAIN = Bytes.utf8("yyyy-MM-dd HH:mm:ss");

    private PatternFunctions() {}

    /** The pattern and zone of a call that writes. */
    public static final class Writer extends Compiled<DatetimePattern> {
        private final ZoneId zone;

        public Writer(CallSite site) {
            super(site, 1);
            zone = site.environment().settings().get(EngineSettings.TIME_ZONE);
        }

        @Override
        protected DatetimePattern compile(String text) {
            return DatetimePattern.forWriting(text);
        }
    }

    /**
     * The pattern and zone of a call that reads. Text that does not fit may give NULL, but a bad pattern never does.
     */
    public static final class Reader extends Compiled<DatetimePattern> {
        private final Zone zone;
        private final boolean lenient;
        private final boolean local;

        public Reader(CallSite site) {
            super(site, 1);
            zone = new Zone(site);
            lenient = !site.ansi() || site.name().startsWith("try_");
            local = site.resultType() == SimpleType.TIMESTAMP_NTZ;
        }

        @Override
        protected DatetimePattern compile(String text) {
            return DatetimePattern.forReading(text);
        }

        private @Nullable Long read(Bytes text, Bytes pattern) {
            DatetimePattern compiled = of(pattern);
            try {
                return local ? compiled.parseLocal(text) : compiled.parseInstant(text, zone);
            } catch (SkepException misfit) {
                if (lenient && misfit.errorClass() == ErrorClass.CANNOT_PARSE_TIMESTAMP) {
                    return null;
                }
                throw misfit;
            }
        }
    }

    /**
     * The first argument is cast to the result's type as {@code CAST} would. With a pattern, it must be a time already.
     */
    public static final class Castable implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing written) {
            Typing call = SessionTimestamps.typed(written);
            DataType source = call.writtenType(0);
            boolean numeric = source.isNumeric() && call.resultType() == SimpleType.TIMESTAMP;
            boolean asWritten = Coercion.isDatetime(source) || (call.arity() == 1 && numeric);
            if (asWritten) {
                return call.withNullable(true);
            }
            boolean readable = call.arity() == 1 && Coercion.castsImplicitly(source, SimpleType.STRING);
            return readable ? call.taking(0, SimpleType.STRING).withNullable(true) : null;
        }
    }

    /** The cast behind a call without a pattern. */
    public static final class Conversion {
        private final Invoker cast;

        public Conversion(CallSite site) {
            CastMode mode = site.name().startsWith("try_")
                    ? CastMode.TRY
                    : CastMode.of(site.environment().settings());
            // A constant is passed on as one, since it may be a word such as 'today'.
            cast = new Invoker(
                    Casts.bind(site.argumentType(0), true, site.resultType(), mode),
                    List.of(site.arguments().getFirst()),
                    site.environment());
        }
    }

    /** Leaves a date or timestamp to the overload that casts it, which ignores the pattern. */
    public static final class OfText implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            return Coercion.isDatetime(call.writtenType(0)) ? null : SessionTimestamps.typed(call);
        }
    }

    /** To to_char, a string is a number. */
    public static final class OfTime implements TypeRule {
        @Override
        public @Nullable Typing apply(Typing call) {
            return Coercion.isDatetime(call.writtenType(0)) ? call : null;
        }
    }

    @ScalarFunction(name = "date_format", signature = "(TIMESTAMP, STRING) -> STRING")
    @ScalarFunction(
            name = {"to_char", "to_varchar"},
            signature = "(TIMESTAMP, STRING) -> STRING",
            rule = OfTime.class)
    @Documentation(
            summary = "A date or timestamp as text. The pattern letters are those of Java's `DateTimeFormatter`, "
                    + "without"
                    + "the ones that count by weeks.",
            example = "date_format(DATE '2024-02-29', 'EEE d MMM yyyy')",
            result = "Thu 29 Feb 2024")
    public static Bytes format(@Prepared Writer writer, long timestamp, Bytes pattern) {
        return Bytes.utf8(writer.of(pattern).format(timestamp, writer.zone));
    }

    @ScalarFunction(name = "from_unixtime")
    @Documentation(
            summary = "Seconds since 1970 as text in the session's zone.",
            example = "from_unixtime(86400)",
            result = "1970-01-02 00:00:00")
    public static Bytes fromUnixTime(@Prepared Writer writer, long seconds) {
        return fromUnixTime(writer, seconds, PLAIN);
    }

    @ScalarFunction(name = "from_unixtime")
    public static Bytes fromUnixTime(@Prepared Writer writer, long seconds, Bytes pattern) {
        return format(writer, Micros.multiply(seconds, Micros.SECOND), pattern);
    }

    @ScalarFunction(
            name = {"to_timestamp", "to_timestamp_ltz", "try_to_timestamp"},
            signature = "(STRING, STRING) -> TIMESTAMP",
            rule = OfText.class)
    @Documentation(
            summary = "A timestamp read by a pattern of `date_format`, or else as a cast reads it. The `try_` "
                    + "form gives NULL"
                    + "for text that does not fit.",
            example = "to_timestamp('29/02/2024 1:45 PM', 'dd/MM/yyyy h:mm a')",
            result = "2024-02-29 13:45:00")
    public static @Nullable Long toTimestamp(@Prepared Reader reader, Bytes text, Bytes pattern) {
        return reader.read(text, pattern);
    }

    @ScalarFunction(name = "to_timestamp_ntz", signature = "(STRING, STRING) -> TIMESTAMP_NTZ", rule = OfText.class)
    @Documentation(
            summary = "As `to_timestamp`, without a time zone.",
            example = "to_timestamp_ntz('13:45 +0900', 'HH:mm Z')",
            result = "1970-01-01 13:45:00")
    public static @Nullable Long toLocalTimestamp(@Prepared Reader reader, Bytes text, Bytes pattern) {
        return reader.read(text, pattern);
    }

    @ScalarFunction(
            name = {"to_date", "try_to_date"},
            signature = "(STRING, STRING) -> DATE",
            rule = OfText.class)
    @Documentation(
            summary = "As `to_timestamp`, for a date.",
            example = "to_date('29 Feb 2024', 'd MMM yyyy')",
            result = "2024-02-29")
    public static @Nullable Integer toDate(@Prepared Reader reader, Bytes text, Bytes pattern) {
        Long instant = reader.read(text, pattern);
        return instant == null ? null : Micros.date(reader.zone.toLocal(instant));
    }

    @ScalarFunction(
            name = {"to_timestamp", "to_timestamp_ltz", "try_to_timestamp"},
            signature = "(ANY) -> TIMESTAMP",
            rule = Castable.class)
    @ScalarFunction(name = "to_timestamp_ntz", signature = "(ANY) -> TIMESTAMP_NTZ", rule = Castable.class)
    @ScalarFunction(
            name = {"to_date", "try_to_date"},
            signature = "(ANY) -> DATE",
            rule = Castable.class)
    public static @Nullable Object convert(@Prepared Conversion conversion, Object value) {
        return conversion.cast.invoke(value);
    }

    @ScalarFunction(
            name = {"to_timestamp", "to_timestamp_ltz", "try_to_timestamp"},
            signature = "(ANY, STRING) -> TIMESTAMP",
            rule = Castable.class)
    @ScalarFunction(name = "to_timestamp_ntz", signature = "(ANY, STRING) -> TIMESTAMP_NTZ", rule = Castable.class)
    @ScalarFunction(
            name = {"to_date", "try_to_date"},
            signature = "(ANY, STRING) -> DATE",
            rule = Castable.class)
    public static @Nullable Object convert(@Prepared Conversion conversion, Object value, @Nullable Bytes pattern) {
        return convert(conversion, value);
    }

    @ScalarFunction(
            name = {"unix_timestamp", "to_unix_timestamp"},
            signature = "(only STRING) -> BIGINT")
    @Documentation(
            summary = "The seconds since 1970 of a time, or of text of a pattern, by default `yyyy-MM-dd HH:mm:ss`.",
            example = "unix_timestamp('1970-01-02 00:00:00')",
            result = "86400")
    public static @Nullable Long toUnixTime(@Prepared Reader reader, Bytes text) {
        return toUnixTime(reader, text, PLAIN);
    }

    @ScalarFunction(
            name = {"unix_timestamp", "to_unix_timestamp"},
            signature = "(only STRING, only STRING) -> BIGINT")
    public static @Nullable Long toUnixTime(@Prepared Reader reader, Bytes text, Bytes pattern) {
        Long instant = reader.read(text, pattern);
        return instant == null ? null : instant / Micros.SECOND;
    }

    @ScalarFunction(
            name = {"unix_timestamp", "to_unix_timestamp"},
            signature = "(ANY_TIMESTAMP) -> BIGINT")
    public static long secondsOf(long timestamp) {
        return timestamp / Micros.SECOND;
    }

    @ScalarFunction(
            name = {"unix_timestamp", "to_unix_timestamp"},
            signature = "(ANY_TIMESTAMP, STRING) -> BIGINT")
    public static long secondsOf(long timestamp, @Nullable Bytes pattern) {
        return secondsOf(timestamp);
    }
}
