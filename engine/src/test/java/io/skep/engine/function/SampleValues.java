package io.skep.engine.function;

import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Values of each type as SQL, for tests that call every overload. The first of each list is an ordinary one. */
final class SampleValues {
    private SampleValues() {}

    static List<String> of(TypePattern pattern) {
        return switch (pattern) {
            case TypePattern.Exact exact -> of(exact.type());
            case TypePattern.Variable variable -> List.of("3", "'b'", "1.5", "array(1)", "NULL", "-0.0D");
            case TypePattern.Family family -> of(family);
            case TypePattern.ArrayOf array ->
                Stream.concat(
                                of(array.element()).stream()
                                        .map(element -> "array(%1$s, NULL, %1$s)".formatted(element)),
                                Stream.of("array()"))
                        .toList();
            case TypePattern.MapOf map -> List.of("map(3, 'a', 4, NULL)", "map('b', 1.5)", "map()");
            case TypePattern.LambdaOf lambda -> lambdas(lambda);
        };
    }

    private static List<String> lambdas(TypePattern.LambdaOf lambda) {
        String parameters = IntStream.range(0, lambda.parameters().size())
                .mapToObj(i -> "p" + i)
                .collect(Collectors.joining(", "));
        String head = (lambda.parameters().size() == 1 ? parameters : "(" + parameters + ")") + " -> ";
        boolean test = lambda.result().equals(new TypePattern.Exact(SimpleType.BOOLEAN));
        return List.of(head + (test ? "p0 IS NULL" : "p0"), head + "NULL");
    }

    private static List<String> of(TypePattern.Family family) {
        return switch (family) {
            case ANY ->
                List.of(
                        "3",
                        "'day'",
                        "2.5",
                        "1e300",
                        "DATE '2024-02-29'",
                        "TIMESTAMP '1969-12-31 23:59:59.5'",
                        "array(0.5)",
                        "INTERVAL '5' DAY",
                        "map(1, 2)",
                        "NULL",
                        "X'FF'");
            case NUMERIC -> List.of("2.5D", "-1.25F", "7", "1.55", "9223372036854775807L", "double('NaN')");
            case INTEGRAL -> List.of("3", "-128Y", "32767S", "-9223372036854775808L");
            case DECIMAL ->
                List.of(
                        "12.55",
                        "0.0",
                        "-0.00000000000000000000000000000000000001",
                        "9".repeat(38),
                        "1234567890123456789.5");
            case ANY_TIMESTAMP ->
                Stream.concat(of(SimpleType.TIMESTAMP).stream(), of(SimpleType.TIMESTAMP_NTZ).stream())
                        .toList();
            case TIME -> List.of("TIME '13:45:10.5'", "CAST('0:0' AS TIME(0))", "TIME '23:59:59.999999999'");
            case YEAR_MONTH ->
                List.of("INTERVAL '1-2' YEAR TO MONTH", "INTERVAL '0' YEAR", "INTERVAL '-2147483648' MONTH");
            case DAY_TIME ->
                List.of("INTERVAL '1 02:03:04.5' DAY TO SECOND", "INTERVAL '0' HOUR", "INTERVAL '-106751991' DAY");
            case STRUCT -> List.of("named_struct('a', 1, 'b', 'x')");
        };
    }

    private static List<String> of(DataType type) {
        return switch (type) {
            case SimpleType.BOOLEAN -> List.of("true", "false");
            case SimpleType.TINYINT -> List.of("3Y", "0Y", "-128Y");
            case SimpleType.SMALLINT -> List.of("3S", "0S", "-32768S");
            case SimpleType.INT -> List.of("2", "0", "1", "-1", "16", "2147483647", "-2147483648");
            case SimpleType.BIGINT -> List.of("2L", "0L", "-1L", "9223372036854775807L", "-9223372036854775808L");
            case SimpleType.FLOAT -> List.of("2.5F", "0F", "float('NaN')");
            case SimpleType.DOUBLE -> List.of("0.25D", "0D", "-1e308", "double('NaN')", "double('inf')");
            case SimpleType.STRING ->
                List.of(
                        "'d'",
                        "''",
                        "'year'",
                        "'é🐝 (%'",
                        "'2024-02-29'",
                        "'UTC'",
                        "'9,9'",
                        "'$1'",
                        "'\\\\'",
                        "'[yyyy'",
                        "string(X'E2FF')",
                        "'utf-16'");
            case SimpleType.BINARY -> List.of("X'30313233343536373839616263646566'", "X''", "X'FF00'");
            case SimpleType.DATE ->
                List.of("DATE '2024-02-29'", "date_from_unix_date(2147483647)", "date_from_unix_date(-2147483648)");
            case SimpleType.TIMESTAMP ->
                List.of(
                        "TIMESTAMP '2024-02-29 13:45:10.5'",
                        "timestamp_micros(9223372036854775807)",
                        "timestamp_micros(-9223372036854775808)");
            case SimpleType.TIMESTAMP_NTZ ->
                List.of("TIMESTAMP_NTZ '2024-02-29 13:45:10.5'", "TIMESTAMP_NTZ '0001-01-01'");
            case SimpleType.INTERVAL ->
                List.of("make_interval(1, 2, 3, 4)", "make_interval(0, -2147483648, 0, 1, 2147483647)");
            case DayTimeIntervalType days -> List.of("INTERVAL '3' DAY", "INTERVAL '-106751991' DAY");
            case DecimalType decimal -> List.of("12.5", "60", "-1");
            default -> List.of("NULL");
        };
    }
}
