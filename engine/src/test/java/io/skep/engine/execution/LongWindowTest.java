package io.skep.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.testing.TestSession;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames that reach over many pages of rows, against sums worked out from running totals. */
class LongWindowTest {
    private static final int ROWS = 20_000;
    private static final int ROWS_PER_PARTITION = 9_001;

    @ParameterizedTest
    @CsvSource({
        "ROWS, 1, -2, 0", "ROWS, 1, -2047, 1", "ROWS, 1, -5000, -2048", "ROWS, 1, 0, 99999", "ROWS, 1, 2049, 7000",
        "ROWS, 1, -99999, 0", "RANGE, 3, -900, 900", "RANGE, 700, -4, -1", "RANGE, 2500, 0, 99", "RANGE, 4500, 1, 1"
    })
    void aFrameHoldsItsRowsInOrder(String unit, int tied, int start, int end) {
        String sql = """
                SELECT sum(id * id) OVER w, count(*) OVER w, first(id DIV %2$d) OVER w, last(id DIV %2$d) OVER w
                FROM range(%5$d)
                WINDOW w AS (PARTITION BY id DIV %6$d ORDER BY id DIV %2$d %1$s BETWEEN %3$s AND %4$s)
                ORDER BY id
                """.formatted(unit, tied, bound(start), bound(end), ROWS, ROWS_PER_PARTITION);
        List<String> expected = new ArrayList<>();
        for (long id = 0; id < ROWS; id++) {
            long partitionStart = id / ROWS_PER_PARTITION * ROWS_PER_PARTITION;
            long from = Math.max(partitionStart, (id / tied + start) * tied);
            long to = Math.min(Math.min(ROWS, partitionStart + ROWS_PER_PARTITION), (id / tied + end + 1) * tied);
            expected.add(
                    from >= to
                            ? "NULL\t0\tNULL\tNULL"
                            : "%d\t%d\t%d\t%d"
                                    .formatted(
                                            squaresBelow(to) - squaresBelow(from),
                                            to - from,
                                            from / tied,
                                            (to - 1) / tied));
        }

        try (TestSession session = new TestSession()) {
            assertThat(session.lines(sql)).isEqualTo(expected);
        }
    }

    private static String bound(int offset) {
        return Math.abs(offset) + (offset < 0 ? " PRECEDING" : " FOLLOWING");
    }

    private static long squaresBelow(long end) {
        return (end - 1) * end * (2 * end - 1) / 6;
    }
}
