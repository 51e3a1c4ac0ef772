package io.skep.engine.source.file;

import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.TimeType;
import io.skep.engine.type.YearMonthIntervalType;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The notes that Spark leaves in the files it writes, and looks for in those it reads. */
public final class SparkMetadata {
    /** Tells readers which calendar the dates are in. */
    public static final String VERSION_KEY = "org.apache.spark.version";

    /** The release whose conventions Skep's files follow. */
    public static final String VERSION = "4.3.0";

    /** Names the SQL type of an ORC or Avro value that is stored as a plain integer. */
    public static final String TYPE_KEY = "spark.sql.catalyst.type";

    /** Holds the SQL types of a Parquet file's columns, as JSON. */
    public static final String PARQUET_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";

    private static final Pattern TIME = Pattern.compile("TIME\\((\\d)\\)");
    private static final Pattern MONTHS = Pattern.compile("INTERVAL (YEAR|MONTH)(?: TO (MONTH))?");
    private static final Pattern MICROS =
            Pattern.compile("INTERVAL (DAY|HOUR|MINUTE|SECOND)(?: TO (HOUR|MINUTE|SECOND))?");

    private SparkMetadata() {}

    /** The type that a note gives to values stored as INT or BIGINT; or {@code stored} if it gives none. */
    public static DataType notedType(DataType stored, @Nullable String note) {
        String name = note == null ? "" : note.toUpperCase(Locale.ROOT);
        Matcher time = TIME.matcher(name);
        if (stored == SimpleType.BIGINT && time.matches()) {
            return new TimeType(Integer.parseInt(time.group(1)));
        }
        Matcher interval = (stored == SimpleType.INT ? MONTHS : MICROS).matcher(name);
        if (!stored.isIntegral() || !interval.matches()) {
            return stored == SimpleType.BIGINT && name.equals("TIMESTAMP_NTZ") ? SimpleType.TIMESTAMP_NTZ : stored;
        }
        String start = interval.group(1);
        String end = Objects.requireNonNullElse(interval.group(2), start);
        if (stored == SimpleType.INT) {
            return new YearMonthIntervalType(
                    YearMonthIntervalType.Unit.valueOf(start), YearMonthIntervalType.Unit.valueOf(end));
        }
        return stored == SimpleType.BIGINT
                ? new DayTimeIntervalType(
                        DayTimeIntervalType.Unit.valueOf(start), DayTimeIntervalType.Unit.valueOf(end))
                : stored;
    }
}
