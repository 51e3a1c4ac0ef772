package io.skep.engine.source.jdbc;

import io.skep.engine.function.datetime.Micros;
import io.skep.engine.source.ColumnRange;
import io.skep.engine.type.DataType;
import io.skep.engine.type.SimpleType;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Part of a WHERE clause for the other database, with a value for each of its question marks. */
record Condition(String sql, List<Object> parameters) implements Serializable {
    private static final long FIRST_DAY = LocalDate.of(1, 1, 3).toEpochDay();
    private static final long LAST_DAY = LocalDate.of(9999, 12, 29).toEpochDay();

    static Condition of(String sql, Object... parameters) {
        return new Condition(sql, List.of(parameters));
    }

    static Condition allOf(List<Condition> conditions) {
        if (conditions.isEmpty()) {
            return of("1 = 1");
        }
        return new Condition(
                conditions.stream().map(condition -> "(" + condition.sql + ")").collect(Collectors.joining(" AND ")),
                conditions.stream()
                        .flatMap(condition -> condition.parameters.stream())
                        .toList());
    }

    /** Conditions that every row inside the range meets. {@code name} is the column's, quoted. */
    static List<Condition> impliedBy(ColumnRange range, RemoteColumn column, String name, JdbcValues values) {
        List<Condition> conditions = new ArrayList<>();
        if (column.comparable() && column.type() == SimpleType.STRING) {
            // Collations order text in their own ways, and some refuse other characters, but equal ASCII is equal in
            // all.
            if (range.min() != null
                    && range.min().equals(range.max())
                    && isPrintableAscii(range.min().toString())) {
                conditions.add(of(name + " = ?", range.min().toString()));
            }
        } else if (column.comparable()) {
            Object min = bound(range.min(), -1, column.type());
            Object max = bound(range.max(), 1, column.type());
            if (min != null) {
                conditions.add(of(name + " >= ?", values.toParameter(min, column.type(), column.kind())));
            }
            if (max != null) {
                conditions.add(of(name + " <= ?", values.toParameter(max, column.type(), column.kind())));
            }
        }
        return conditions.isEmpty() ? List.of(of(name + " IS NOT NULL")) : conditions;
    }

    /** A time gets a day's room for the changes of a zone, and a year that databases may not have is no bound. */
    private static @Nullable Object bound(@Nullable Object value, int outwards, DataType type) {
        if (value instanceof Long micros && (type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ)) {
            return isOrdinaryDay(Math.floorDiv(micros, Micros.DAY)) ? (Object) (micros + outwards * Micros.DAY) : null;
        }
        return type == SimpleType.DATE && value instanceof Integer day && !isOrdinaryDay(day) ? null : value;
    }

    private static boolean isOrdinaryDay(long day) {
        return day >= FIRST_DAY && day <= LAST_DAY;
    }

    private static boolean isPrintableAscii(String text) {
        return text.chars().allMatch(character -> character >= ' ' && character <= '~');
    }
}
