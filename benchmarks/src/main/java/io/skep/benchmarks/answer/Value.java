package io.skep.benchmarks.answer;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.time.LocalDate;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** One cell of an answer. */
public sealed interface Value extends Serializable {
    /** Takes a value as a JDBC driver or Spark gives it. */
    static Value of(@Nullable Object value) {
        return switch (value) {
            case null -> new Null();
            case Double number -> new Approximate(number);
            case Float number -> new Approximate(number);
            case BigDecimal number -> new Exact(number);
            case BigInteger number -> new Exact(new BigDecimal(number));
            case Number number -> new Exact(BigDecimal.valueOf(number.longValue()));
            case Date date -> new Day(date.toLocalDate());
            case LocalDate date -> new Day(date);
            case byte[] bytes -> new Text(HexFormat.of().formatHex(bytes));
            default -> new Text(value.toString());
        };
    }

    /** The value as a SQL literal, so that a message shows its kind too. */
    default String literal() {
        return switch (this) {
            case Null() -> "NULL";
            case Exact(BigDecimal number) -> number.toPlainString();
            case Approximate(double number) -> number + "D";
            case Day(LocalDate date) -> "DATE '" + date + "'";
            case Text(String text) -> "'" + text + "'";
        };
    }

    record Null() implements Value {}

    /** An integer or a decimal. */
    record Exact(BigDecimal number) implements Value {}

    record Approximate(double number) implements Value {}

    record Day(LocalDate date) implements Value {}

    /** A string, or the text of a value of any other type. */
    record Text(String text) implements Value {}
}
