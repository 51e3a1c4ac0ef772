package io.skep.engine.udf;

/**
 * What all functions declare. A class implements exactly one of {@link ScalarUdf}, {@link AggregateUdf} and {@link
 * TableUdf}, is public, and has a public constructor without parameters.
 *
 * <p>Skep makes as many instances as it needs, and only one thread uses an instance at a time. So a field may hold a
 * compiled pattern or a buffer, but results must not depend on which rows an instance has seen.
 *
 * <p>Arguments are cast to the declared types before a call. They and the results have these classes, and NULL is
 * {@code null}:
 *
 * <table>
 *   <caption>SQL types in Java</caption>
 *   <tr><td>BOOLEAN<td>{@code Boolean}
 *   <tr><td>TINYINT, SMALLINT, INT, BIGINT<td>{@code Byte}, {@code Short}, {@code Integer}, {@code Long}
 *   <tr><td>FLOAT, DOUBLE, DECIMAL<td>{@code Float}, {@code Double}, {@code BigDecimal}
 *   <tr><td>STRING, BINARY<td>{@code String}, {@code byte[]}
 *   <tr><td>DATE, TIMESTAMP, TIMESTAMP_NTZ<td>{@code LocalDate}, {@code Instant}, {@code LocalDateTime}
 *   <tr><td>INTERVAL YEAR TO MONTH, INTERVAL DAY TO SECOND<td>{@code Period}, {@code Duration}
 *   <tr><td>ARRAY, MAP<td>{@code List}, {@code Map}
 *   <tr><td>STRUCT<td>a {@code List} of the fields, in order
 * </table>
 *
 * <p>A function may keep its arguments, and may reuse what it has returned. An exception fails the statement with
 * {@code FAILED_EXECUTE_UDF}.
 */
public interface Udf {
    /** The parameters as {@code CREATE FUNCTION} takes them, such as {@code "text STRING, times INT DEFAULT 2"}. */
    String parameters();

    /**
     * Whether equal arguments give equal results. If so, Skep may call the function ahead of the query, or more or less
     * often than there are rows. An aggregate is always taken to be deterministic.
     */
    default boolean deterministic() {
        return true;
    }
}
