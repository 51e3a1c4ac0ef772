package io.skep.engine.source.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PostgresTest extends JdbcContract {
    @Override
    DatabaseServer start(Path folder) throws IOException, InterruptedException {
        return DatabaseServer.postgres(folder);
    }

    @Override
    String series(long count) {
        return "SELECT generate_series(1, " + count + ") AS id";
    }

    @Override
    String sleepingQuery() {
        return "SELECT 1 AS slept FROM pg_sleep(600)";
    }

    @Override
    String runningQueries() {
        return "SELECT query FROM pg_stat_activity WHERE state = 'active'";
    }

    @Test
    void readsAndWritesItsOwnTypes() {
        database()
                .run(
                        "CREATE TYPE mood AS ENUM ('ok')",
                        "CREATE TABLE own (a UUID, b JSONB, c mood, d INT[], e TEXT[], f NUMERIC)");
        view("own", "dbtable 'own'");
        String id = "123e4567-e89b-12d3-a456-426614174000";

        skep().run("INSERT INTO own VALUES ('%s', '[1]', 'ok', array(1, NULL), array('a,b'), 1.5)".formatted(id));

        assertThat(skep().run("SELECT * FROM own WHERE a = '%s' AND c = 'ok'".formatted(id))
                        .rows())
                .containsExactly(List.of(id, "[1]", "ok", "[1, null]", "[a,b]", "1.500000000000000000"));
    }
}
