package io.skep.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the server with SIGKILL in the middle of statements. A commit takes milliseconds, so chance would seldom hit
 * one: the killer watches the journal, and what the dead server leaves there shows where it was hit.
 */
@Tag("services")
class KillIT {
    private static final int FEWEST_KILLS = 54;
    private static final int MOST_KILLS = 120;
    private static final int FEWEST_KILLS_INSIDE_COMMITS = 15;
    private static final int ROWS = 3000;

    private final Random random = new Random(20_240_601);

    @TempDir
    private Path scratch;

    private enum Kind {
        INSERT,
        OVERWRITE,
        LOAD,
        CREATE_AS,
        RENAME,
        DROP
    }

    /** When to strike, give or take a random delay. */
    private enum Moment {
        COMMIT_BEGINS,
        ANY,
        COMMIT_RUNS,
        STAGING,
        COMMIT_ENDS
    }

    /** Each statement that writes adds one batch of rows, which carry its number. */
    private record State(Map<String, List<Integer>> batches, boolean inboxIsFull) {
        State with(String table, List<Integer> content) {
            Map<String, List<Integer>> changed = new TreeMap<>(batches);
            changed.put(table, content);
            return new State(changed, inboxIsFull);
        }

        State without(String table) {
            Map<String, List<Integer>> changed = new TreeMap<>(batches);
            changed.remove(table);
            return new State(changed, inboxIsFull);
        }

        State adding(String table, int batch) {
            return with(
                    table,
                    Stream.concat(batches.get(table).stream(), Stream.of(batch)).toList());
        }

        State withInbox(boolean full) {
            return new State(batches, full);
        }
    }

    private record Trial(State before, String sql, State after) {}

    @Test
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    void everyTableIsItsOldOrItsNewSelf() throws Exception {
        List<Kind> killedInsideCommit = new ArrayList<>();
        int kills = 0;
        int undone = 0;
        try (Installation skep = new Installation(scratch).set("SKEP_JAVA_OPTS", "-XX:TieredStopAtLevel=1")) {
            Connection connection = HiveDriver.HIVE_4.connect(skep.start());
            State state = createTables(connection);
            while (kills < FEWEST_KILLS || !isEnough(killedInsideCommit)) {
                assertThat(kills)
                        .as("kills, of which these hit commits: %s", killedInsideCommit)
                        .isLessThan(MOST_KILLS);
                Kind kind = Kind.values()[kills % Kind.values().length];
                Moment moment = Moment.values()[kills / Kind.values().length % Moment.values().length];
                Trial trial = prepare(kind, ++kills, state, connection);
                boolean acknowledged = killDuring(trial.sql(), moment, connection, skep.server());
                boolean insideCommit = journalHas(".moves");

                connection = HiveDriver.HIVE_4.connect(skep.start());
                state = read(connection);
                assertThat(state)
                        .as("after kill %d, at %s of %s", kills, moment, trial.sql())
                        .isIn(acknowledged ? List.of(trial.after()) : List.of(trial.before(), trial.after()));
                assertNoLitter(state);
                if (insideCommit) {
                    killedInsideCommit.add(kind);
                    undone += state.equals(trial.before()) ? 1 : 0;
                }
            }
            connection.close();
        }
        System.out.printf(
                "%d kills, %d inside a commit, %d of those undone%n", kills, killedInsideCommit.size(), undone);
        assertThat(undone).isPositive();
    }

    private static boolean isEnough(List<Kind> killedInsideCommit) {
        return killedInsideCommit.size() >= FEWEST_KILLS_INSIDE_COMMITS
                && killedInsideCommit.containsAll(List.of(Kind.values()));
    }

    private State createTables(Connection connection) throws SQLException {
        Sql.execute(connection, createAs("facts", 0));
        Sql.execute(connection, createAs("ping", 0));
        Sql.execute(connection, "CREATE TABLE loaded (id BIGINT, batch INT, k BIGINT) STORED AS PARQUET");
        return new State(Map.of("facts", List.of(0), "ping", List.of(0), "loaded", List.of()), false);
    }

    /** What it runs to set the scene is acknowledged, and so must survive too. */
    private Trial prepare(Kind kind, int batch, State state, Connection connection) throws SQLException {
        return switch (kind) {
            case INSERT -> new Trial(state, "INSERT INTO facts " + rowsOf(batch), state.adding("facts", batch));
            case OVERWRITE -> {
                String sql = "INSERT OVERWRITE facts SELECT id, %d, k + 5 FROM facts WHERE batch = %d"
                        .formatted(batch, state.batches().get("facts").getLast());
                yield new Trial(state, sql, state.with("facts", List.of(batch)));
            }
            case LOAD -> {
                Sql.execute(
                        connection,
                        "INSERT OVERWRITE DIRECTORY '%s' USING parquet %s".formatted(inbox(), rowsOf(batch)));
                String sql = "LOAD DATA INPATH '%s' INTO TABLE loaded".formatted(inbox());
                yield new Trial(
                        state.withInbox(true),
                        sql,
                        state.adding("loaded", batch).withInbox(false));
            }
            case CREATE_AS -> new Trial(state, createAs("brief", batch), state.with("brief", List.of(batch)));
            case RENAME -> {
                String from = state.batches().containsKey("ping") ? "ping" : "pong";
                String to = from.equals("ping") ? "pong" : "ping";
                yield new Trial(
                        state,
                        "ALTER TABLE " + from + " RENAME TO " + to,
                        state.without(from).with(to, List.of(0)));
            }
            case DROP -> {
                Sql.execute(connection, createAs("brief", batch));
                yield new Trial(state.with("brief", List.of(batch)), "DROP TABLE brief", state.without("brief"));
            }
        };
    }

    private static String createAs(String table, int batch) {
        return "CREATE OR REPLACE TABLE " + table + " USING parquet PARTITIONED BY (k) AS " + rowsOf(batch);
    }

    /** Some of its partitions are new to the table, and some are not. */
    private static String rowsOf(int batch) {
        return "SELECT id, %d AS batch, id %% 20 + %d AS k FROM range(%d)".formatted(batch, batch, ROWS);
    }

    /** Returns whether the client was told that the statement had succeeded. */
    private boolean killDuring(String sql, Moment moment, Connection connection, ProcessHandle server)
            throws Exception {
        CompletableFuture<Boolean> acknowledged = CompletableFuture.supplyAsync(() -> {
            try {
                Sql.execute(connection, sql);
                return true;
            } catch (SQLException failure) {
                assertThat(failure.getMessage()).as("only the kill may fail it").doesNotContain("SQLSTATE");
                return false;
            }
        });
        if (moment != Moment.ANY) {
            spinUntil(() -> acknowledged.isDone() || journalHas(moment == Moment.STAGING ? "" : ".moves"));
        }
        switch (moment) {
            case COMMIT_BEGINS -> pauseUpTo(1);
            case COMMIT_RUNS -> pauseUpTo(8);
            case STAGING -> pauseUpTo(50);
            case ANY -> pauseUpTo(200);
            case COMMIT_ENDS -> spinUntil(() -> acknowledged.isDone() || !journalHas(".moves"));
        }
        server.destroyForcibly();
        spinUntil(() -> server.info().arguments().isEmpty() && isUnlocked());
        return acknowledged.get();
    }

    private boolean isUnlocked() {
        try (FileChannel file = FileChannel.open(data().resolve("catalog/lock"), StandardOpenOption.WRITE)) {
            return file.tryLock() != null;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void pauseUpTo(int millis) {
        LockSupport.parkNanos(random.nextLong(TimeUnit.MILLISECONDS.toNanos(millis)));
    }

    private static void spinUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            LockSupport.parkNanos(50_000);
        }
    }

    private State read(Connection connection) throws SQLException {
        Map<String, List<Integer>> batches = new TreeMap<>();
        for (String table : Sql.query(connection, "SHOW TABLES")) {
            List<Integer> numbers = new ArrayList<>();
            String sql = "SELECT batch, count(*), sum(id) FROM " + table + " GROUP BY batch ORDER BY batch";
            for (String row : Sql.query(connection, sql)) {
                assertThat(row).as("a batch of %s", table).endsWith("|" + ROWS + "|" + ROWS * (ROWS - 1) / 2);
                numbers.add(Integer.valueOf(row.substring(0, row.indexOf('|'))));
            }
            batches.put(table, numbers);
        }
        return new State(batches, Files.exists(inbox()) && !namesIn(inbox()).isEmpty());
    }

    private void assertNoLitter(State state) throws IOException {
        assertThat(namesIn(data().resolve("journal"))).isEmpty();
        assertThat(namesIn(data().resolve("warehouse")))
                .containsExactlyInAnyOrderElementsOf(state.batches().keySet());
        try (Stream<Path> paths = Files.walk(scratch)) {
            assertThat(paths).noneMatch(path -> path.toString().contains("/.skep-"));
        }
    }

    private boolean journalHas(String suffix) {
        return namesIn(data().resolve("journal")).stream().anyMatch(name -> name.endsWith(suffix));
    }

    private static List<String> namesIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> entry.getFileName().toString()).toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Path data() {
        return scratch.resolve("my data");
    }

    private Path inbox() {
        return scratch.resolve("inbox");
    }
}
