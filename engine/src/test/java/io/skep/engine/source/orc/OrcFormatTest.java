package io.skep.engine.source.orc;

import static io.skep.engine.source.file.Formats.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.Formats;
import io.skep.engine.source.parquet.TestFiles;
import io.skep.engine.type.SimpleType;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrcFormatTest {
    @TempDir
    Path folder;

    @Test
    void hivesUnnamedColumnsAreMatchedByPosition() throws IOException {
        files().write(struct("_col0", SimpleType.INT, "_col1", SimpleType.BOOLEAN), List.of(List.of(7, true)));

        assertThat(files().read(struct("id", SimpleType.INT, "flag", SimpleType.BOOLEAN, "added", SimpleType.INT)))
                .containsExactly(Arrays.asList(7, true, null));
    }

    @Test
    void groupsOfRowsOutsideARangeAreSkipped() throws IOException {
        files().write(
                        struct("id", SimpleType.INT),
                        IntStream.range(0, 30_000).mapToObj(List::<Object>of).toList());
        Source source = files().open(null);

        assertThat(source.estimatedRows()).isEqualTo(30_000);
        assertThat(TestFiles.firstColumn(source, new ColumnRange(0, 19_999, 19_999)))
                .hasSize(10_000)
                .startsWith(10_000);
        assertThat(TestFiles.firstColumn(source, new ColumnRange(0, null, 10_000)))
                .hasSize(20_000);
    }

    @Test
    void timesAroundTheEpochAndTheCalendarsGapSurvive() throws IOException {
        int gap = (int) LocalDate.of(1582, 10, 10).toEpochDay();
        List<List<Object>> rows = Stream.of(-1_000_001L, -1_000_000L, -999_001L, 0L, 1L, gap * 86_400_000_000L + 5)
                .map(micros -> List.<Object>of(gap, micros))
                .toList();
        files().write(struct("d", SimpleType.DATE, "t", SimpleType.TIMESTAMP), rows);

        assertThat(files().read(null)).isEqualTo(rows);
    }

    @Test
    void aTimeThatTheFormatWouldChangeIsRefused() {
        for (long micros : List.of(-999_000L, -1L)) {
            assertThatThrownBy(() -> files().write(struct("t", SimpleType.TIMESTAMP), List.of(List.of(micros))))
                    .hasMessageContaining("1969-12-31");
        }
    }

    private Formats files() {
        return new Formats(new OrcFormat(), folder);
    }
}
