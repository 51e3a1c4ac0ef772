package io.skep.benchmarks.answer;

import static io.skep.benchmarks.answer.Comparer.DOUBLES_FOR_DECIMALS;
import static io.skep.benchmarks.answer.Comparer.STRICT;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ComparerTest {
    private static final List<Row> RANKED = List.of(row(9, "a"), row(7, "b"), row(7, "c"), row(5, "d"), row(5, "e"));
    private static final Reference UNORDERED = new Reference(RANKED, List.of(), List.of());
    private static final Reference ORDERED = new Reference(RANKED, List.of(0), List.of());
    private static final Reference LIMITED =
            new Reference(RANKED, List.of(0), List.of(row(5, "d"), row(5, "e"), row(5, "f")));

    @Test
    void doublesAgreeToTenDigits() {
        assertThat(agree(STRICT, 1234.5678901, 1234.56789015)).isTrue();
        assertThat(agree(STRICT, 1234.567890, 1234.567891)).isFalse();
        assertThat(agree(STRICT, 1e-20, 2e-20)).isFalse();
        assertThat(agree(STRICT, 0.0, -0.0)).isTrue();
    }

    @Test
    void nanAndInfinityAgreeOnlyWithThemselves() {
        assertThat(agree(STRICT, Double.NaN, Double.NaN)).isTrue();
        assertThat(agree(STRICT, Double.NaN, 1.0)).isFalse();
        assertThat(agree(STRICT, 1.0, Double.NaN)).isFalse();
        assertThat(agree(STRICT, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY))
                .isTrue();
        assertThat(agree(STRICT, Double.POSITIVE_INFINITY, 1e308)).isFalse();
    }

    @Test
    void exactNumbersAgreeInEveryDigit() {
        assertThat(agree(STRICT, new BigDecimal("1.50"), new BigDecimal("1.5"))).isTrue();
        assertThat(agree(STRICT, 3L, BigInteger.valueOf(3))).isTrue();
        assertThat(agree(STRICT, Long.MAX_VALUE, Long.MAX_VALUE - 1)).isFalse();
        for (Comparer comparer : Comparer.values()) {
            assertThat(agree(comparer, new BigDecimal("56586554400.73"), new BigDecimal("56586554400.74")))
                    .isFalse();
        }
    }

    @Test
    void onlyAnotherDialectMayGiveADoubleForADecimal() {
        BigDecimal average = new BigDecimal("0.049985");
        assertThat(agree(STRICT, average, 0.049985)).isFalse();
        assertThat(agree(DOUBLES_FOR_DECIMALS, average, 0.04998529583)).isTrue();
        assertThat(agree(DOUBLES_FOR_DECIMALS, average, 0.0499856)).isFalse();
    }

    @Test
    void kindsOfValueAreToldApart() {
        assertThat(agree(STRICT, null, null)).isTrue();
        assertThat(agree(STRICT, null, "NULL")).isFalse();
        assertThat(agree(STRICT, 0, null)).isFalse();
        assertThat(agree(STRICT, 1, "1")).isFalse();
        assertThat(agree(STRICT, "a", "a ")).isFalse();
        assertThat(agree(STRICT, Date.valueOf("1995-03-15"), LocalDate.of(1995, 3, 15)))
                .isTrue();
        assertThat(agree(STRICT, LocalDate.of(1995, 3, 15), "1995-03-15")).isFalse();
    }

    @Test
    void rowAndColumnCountsMustMatch() {
        assertThat(STRICT.difference(LIMITED, RANKED.subList(0, 4))).contains("expected 5 rows, got 4");
        assertThat(STRICT.difference(new Reference(List.of(), List.of(), List.of()), RANKED))
                .isPresent();
        assertThat(STRICT.difference(UNORDERED, with(4, row(5, "e", "extra")))).isPresent();
        assertThat(STRICT.difference(UNORDERED, with(4, row(5)))).isPresent();
    }

    @Test
    void withoutSortKeysRowsAreAMultiset() {
        assertThat(STRICT.difference(UNORDERED, RANKED.reversed())).isEmpty();
        assertThat(STRICT.difference(UNORDERED, with(4, row(5, "d")))).isPresent();
    }

    @Test
    void closeDoublesMatchWhateverOrderTheySortIn() {
        Reference reference = new Reference(List.of(row(1.0, "a"), row(1.0, "b")), List.of(), List.of());
        assertThat(STRICT.difference(reference, List.of(row(0.99999999999999, "b"), row(1.0, "a"))))
                .isEmpty();
    }

    @Test
    void orderCountsOnTheSortKeysOnly() {
        List<Row> tiesSwapped = List.of(row(9, "a"), row(7, "c"), row(7, "b"), row(5, "e"), row(5, "d"));
        assertThat(STRICT.difference(ORDERED, tiesSwapped)).isEmpty();
        assertThat(STRICT.difference(ORDERED, RANKED.reversed())).contains("row 1 should be (9, 'a'), got (5, 'e')");
        assertThat(STRICT.difference(ORDERED, with(1, row(7, "x"))))
                .contains("unexpected row (7, 'x'); an unmatched one is (7, 'b')");
    }

    @Test
    void aTieAtTheLimitMayBeBrokenEitherWay() {
        assertThat(STRICT.difference(LIMITED, with(3, row(5, "f")))).isEmpty();
        assertThat(STRICT.difference(ORDERED, with(3, row(5, "f")))).isPresent();
    }

    @Test
    void aLimitExcusesNothingElse() {
        assertThat(STRICT.difference(LIMITED, with(4, row(5, "invented")))).isPresent();
        assertThat(STRICT.difference(LIMITED, with(4, row(5, "d")))).isPresent();
        assertThat(STRICT.difference(LIMITED, with(4, row(4, "e")))).isPresent();
        assertThat(STRICT.difference(LIMITED, with(2, row(7, "f")))).isPresent();
    }

    private static boolean agree(Comparer comparer, @Nullable Object expected, @Nullable Object actual) {
        Reference reference = new Reference(List.of(new Row(List.of(Value.of(expected)))), List.of(), List.of());
        return comparer.difference(reference, List.of(new Row(List.of(Value.of(actual)))))
                .isEmpty();
    }

    private static List<Row> with(int index, Row replacement) {
        Row[] rows = RANKED.toArray(Row[]::new);
        rows[index] = replacement;
        return List.of(rows);
    }

    private static Row row(Object... values) {
        return new Row(Arrays.stream(values).map(Value::of).toList());
    }
}
