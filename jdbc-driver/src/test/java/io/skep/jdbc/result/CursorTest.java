package io.skep.jdbc.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.jdbc.rows.RowBatch;
import io.skep.jdbc.rows.RowSource;
import io.skep.jdbc.rows.Values;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CursorTest {
    /** Each row holds its own number. */
    private static RowSource numbers(int count) {
        AtomicInteger sent = new AtomicInteger();
        return (fetchSize, rowsWanted) -> {
            long[] rows = new long[Math.min(fetchSize, count - sent.get())];
            Arrays.setAll(rows, unused -> sent.incrementAndGet());
            return new RowBatch(List.of(new Values.Wholes(rows, new byte[0])), false);
        };
    }

    @Property(seed = "1", tries = 500)
    void movesAsAnIndexIntoAListWould(@ForAll Random random) throws SQLException {
        int count = random.nextInt(12);
        int maxRows = random.nextInt(12);
        int visible = maxRows == 0 ? count : Math.min(count, maxRows);
        boolean scrolls = random.nextBoolean();
        Cursor cursor = new Cursor(numbers(count), scrolls, maxRows, 1 + random.nextInt(5));
        long expected = 0;
        for (int step = 0; step < 20; step++) {
            boolean jumps = scrolls && random.nextBoolean();
            long target = jumps ? random.nextInt(-2, 15) : expected + 1;
            boolean found = jumps ? cursor.moveTo(target) : cursor.next();
            expected = Math.clamp(target, 0, visible + 1);
            assertThat(cursor.row()).isEqualTo(expected);
            assertThat(found).isEqualTo(expected >= 1 && expected <= visible);
            if (random.nextBoolean()) {
                assertThat(cursor.exists(expected + 1)).isEqualTo(expected < visible);
            }
            if (found) {
                assertThat(cursor.batch().column(0).text(cursor.index())).isEqualTo(Long.toString(expected));
            }
        }
    }
}
