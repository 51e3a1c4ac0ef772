package io.skep.engine.source.jdbc;

import io.skep.engine.type.SimpleType;
import java.math.BigInteger;
import java.sql.JDBCType;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** Cuts a table into parts by {@code partitionColumn}. The bounds only place the cuts: every row is in one part. */
final class Strides {
    private static final List<String> OPTIONS = List.of("partitionColumn", "lowerBound", "upperBound");

    private Strides() {}

    static List<Condition> of(JdbcOptions options, List<RemoteColumn> columns, String quote) {
        if (OPTIONS.stream().allMatch(name -> options.text(name) == null)) {
            return List.of(Condition.allOf(List.of()));
        }
        String given = options.require("partitionColumn");
        RemoteColumn column = JdbcSource.find(columns, quote.isEmpty() ? given : given.replace(quote, ""));
        List<Object> cuts = cuts(options, column);
        String name = Connections.quoted(column.name(), quote);
        if (cuts.isEmpty()) {
            return List.of(Condition.allOf(List.of()));
        }
        List<Condition> parts = new ArrayList<>();
        parts.add(Condition.of(name + " < ? OR " + name + " IS NULL", cuts.getFirst()));
        for (int i = 1; i < cuts.size(); i++) {
            parts.add(Condition.of(name + " >= ? AND " + name + " < ?", cuts.get(i - 1), cuts.get(i)));
        }
        parts.add(Condition.of(name + " >= ?", cuts.getLast()));
        return parts;
    }

    private static List<Object> cuts(JdbcOptions options, RemoteColumn column) {
        options.require("numPartitions");
        BigInteger lower = BigInteger.valueOf(parse(options, "lowerBound", column));
        BigInteger span =
                BigInteger.valueOf(parse(options, "upperBound", column)).subtract(lower);
        if (span.signum() < 0) {
            throw JdbcOptions.invalid("The option lowerBound is above upperBound.");
        }
        BigInteger parts = span.min(BigInteger.valueOf(options.number("numPartitions", 1, 1)));
        return LongStream.range(1, parts.longValue())
                .map(part -> lower.add(span.multiply(BigInteger.valueOf(part)).divide(parts))
                        .longValue())
                .mapToObj(cut -> toParameter(cut, column))
                .toList();
    }

    /** A whole number, a day or a wall-clock second. */
    private static long parse(JdbcOptions options, String name, RemoteColumn column) {
        String text = options.require(name);
        try {
            if (column.type().isNumeric()) {
                return Long.parseLong(text);
            }
            if (column.type() == SimpleType.DATE) {
                return LocalDate.parse(text).toEpochDay();
            }
            if (column.kind() == JDBCType.TIMESTAMP || column.kind() == JDBCType.TIMESTAMP_WITH_TIMEZONE) {
                String time = text.contains(":") ? text.replace(' ', 'T') : text + "T00:00";
                return LocalDateTime.parse(time).toEpochSecond(ZoneOffset.UTC);
            }
        } catch (NumberFormatException | DateTimeException malformed) {
            throw JdbcOptions.invalid("'%s' is no %s for `%s`, which is %s."
                    .formatted(text, name, column.name(), column.type().sql()));
        }
        throw JdbcOptions.invalid(
                "The partitionColumn `%s` must be a number, a date or a timestamp.".formatted(column.name()));
    }

    private static Object toParameter(long cut, RemoteColumn column) {
        if (column.type().isNumeric()) {
            return cut;
        }
        return column.type() == SimpleType.DATE
                ? LocalDate.ofEpochDay(cut)
                : LocalDateTime.ofEpochSecond(cut, 0, ZoneOffset.UTC);
    }
}
