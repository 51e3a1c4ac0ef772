package io.skep.benchmarks.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkloadTest {
    @TempDir
    Path folder;

    @Test
    void queriesComeInNumericOrder() throws IOException {
        for (String name : List.of("q10.sql", "q2.sql", "q1b.sql", "q1a.sql", "notes.txt")) {
            Files.writeString(folder.resolve(name), "SELECT 1");
        }
        List<Query> queries = Queries.inFolder(folder);

        assertThat(queries).extracting(Query::name).containsExactly("q1a", "q1b", "q2", "q10");
        assertThat(Queries.only(List.of("q2"), queries)).containsExactly(new Query("q2", "SELECT 1"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Queries.only(List.of("q3"), queries))
                .withMessageContaining("q3");
    }

    @Test
    void aFolderWithoutQueriesIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Queries.inFolder(folder));
    }

    @Test
    void tablesAreReusedOnlyOnceTheyAreWhole() throws IOException {
        DataFolder data = new DataFolder(Suite.TPCH, folder);
        assertThat(data.scale()).isEmpty();

        Files.createDirectory(folder.resolve("lineitem"));
        assertThatIllegalArgumentException().isThrownBy(data::scale).withMessageContaining(folder.toString());

        data.markWhole(new BigDecimal("0.01"));
        assertThat(data.scale()).contains(new BigDecimal("0.01"));
    }
}
