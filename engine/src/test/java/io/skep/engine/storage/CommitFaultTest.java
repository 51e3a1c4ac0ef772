package io.skep.engine.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skep.engine.error.SkepException;
import io.skep.engine.filesystem.PathNames;
import io.skep.engine.session.Engine;
import io.skep.engine.setting.CodegenMode;
import io.skep.engine.testing.TestSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fails each file operation of a statement in turn. The tables must be their old selves or, if it said so, new. */
class CommitFaultTest {
    private static final List<String> SET_UP = List.of(
            "DROP DATABASE IF EXISTS d CASCADE",
            "CREATE DATABASE d",
            "CREATE TABLE d.p USING parquet PARTITIONED BY (k) AS VALUES (1, 1), (2, 2) AS v(a, k)",
            "CREATE TABLE d.e (a INT) STORED AS PARQUET LOCATION '@/external'",
            "INSERT OVERWRITE d.e VALUES (3)",
            "INSERT OVERWRITE DIRECTORY '@/inbox' USING parquet SELECT 4 AS a");
    private static final String OVERWRITE = "INSERT OVERWRITE d.p SELECT a + 10, k + 1 FROM d.p";

    private final WatchedStore store = new WatchedStore();

    @TempDir
    private Path root;

    private Engine engine;

    enum Fault {
        /** One call fails. */
        REFUSED,
        /** One change is made, but reported to have failed. */
        UNCONFIRMED,
        /** Nothing works from one change on, as if the process had died there. */
        CRASH
    }

    private static final class Breaker implements WatchedStore.Watcher {
        private final Fault fault;
        private final AtomicInteger callsLeft;
        private volatile boolean tripped;

        Breaker(Fault fault, int goodCalls) {
            this.fault = fault;
            this.callsLeft = new AtomicInteger(goodCalls);
        }

        @Override
        public void before(WatchedStore.Call call) throws IOException {
            if (fault == Fault.CRASH && tripped) {
                throw new IOException("Input/output error");
            }
            count(fault == Fault.REFUSED || (fault == Fault.CRASH && call.changes()));
        }

        @Override
        public void after(WatchedStore.Call call) throws IOException {
            count(fault == Fault.UNCONFIRMED && call.changes());
        }

        private void count(boolean counts) throws IOException {
            if (counts && callsLeft.getAndDecrement() == 0) {
                tripped = true;
                throw new IOException("No space left on device");
            }
        }
    }

    static List<String> statements() {
        return List.of(
                "INSERT INTO d.p VALUES (5, 2), (6, 3)",
                OVERWRITE,
                "INSERT OVERWRITE d.e SELECT a + 10 FROM d.e",
                // Unsorted rows would make one file or two, as the workers happen to share them.
                "FROM d.p INSERT INTO d.e SELECT a ORDER BY 1"
                        + " INSERT OVERWRITE d.p PARTITION (k = 1) SELECT a + 10 ORDER BY 1",
                "LOAD DATA INPATH '@/inbox' OVERWRITE INTO TABLE d.e",
                "CREATE TABLE d.n USING parquet AS SELECT * FROM d.e",
                "CREATE OR REPLACE TABLE d.p USING parquet AS SELECT * FROM d.e",
                "TRUNCATE TABLE d.p",
                "ALTER TABLE d.p RENAME TO d.n",
                "DROP TABLE d.p");
    }

    @BeforeEach
    void start() {
        engine = store.openEngine(root.resolve("data"));
        SET_UP.forEach(this::run);
    }

    @AfterEach
    void stop() {
        engine.close();
    }

    @ParameterizedTest
    @MethodSource("statements")
    void happensWholeOrNotAtAll(String sql) throws IOException {
        List<String> before = state();
        run(sql);
        List<String> after = state();
        assertThat(after).isNotEqualTo(before);
        for (Fault fault : Fault.values()) {
            SET_UP.forEach(this::run);
            int failures = 0;
            for (int goodCalls = 0; ; goodCalls++) {
                Breaker breaker = new Breaker(fault, goodCalls);
                boolean acknowledged = attempt(sql, breaker);
                if (!breaker.tripped) {
                    break;
                }
                if (fault == Fault.CRASH || !WatchedStore.litter(root).isEmpty()) {
                    restart();
                }
                List<String> now = state();
                String place = fault + " after " + goodCalls + " calls";
                if (acknowledged || fault != Fault.CRASH) {
                    assertThat(now).as(place).isEqualTo(acknowledged ? after : before);
                } else {
                    assertThat(now).as(place).isIn(before, after);
                }
                assertThat(WatchedStore.litter(root)).as(place).isEmpty();
                failures += acknowledged ? 0 : 1;
                if (now.equals(after)) {
                    SET_UP.forEach(this::run);
                }
            }
            assertThat(failures).as("statements that %s failed", fault).isGreaterThan(5);
        }
    }

    @Test
    void recoveryMayItselfBeCutOffAnywhere() throws IOException {
        List<String> before = state();
        crashInsideCommit();
        for (int goodCalls = 0; !WatchedStore.litter(root).isEmpty(); goodCalls++) {
            assertThat(goodCalls).isLessThan(100);
            store.watch(new Breaker(Fault.CRASH, goodCalls));
            restart();
        }
        store.stopWatching();
        assertThat(state()).isEqualTo(before);
    }

    @Test
    void aTableThatCannotBePutRightIsRefusedUntilItCan() throws IOException {
        List<String> before = state();
        crashInsideCommit();
        store.watch(call -> {
            if (call.operation().equals("rename") && (call.path() + call.target()).contains("/d.db/p/")) {
                throw new IOException("Read-only file system");
            }
        });
        assertThatThrownBy(() -> run("SELECT * FROM d.p")).hasMessageContaining("Read-only file system");
        assertThatThrownBy(() -> run("DROP TABLE d.p")).hasMessageContaining("until it is undone");
        assertThat(run("SELECT * FROM d.e")).containsExactly("3");

        store.stopWatching();
        assertThat(state()).isEqualTo(before);
        assertThat(WatchedStore.litter(root)).isEmpty();
    }

    @Test
    void aMovedDataFolderRecoversInItsNewPlace() throws IOException {
        List<String> before = run("SELECT * FROM d.p");
        crashInsideCommit();
        engine.close();
        engine = store.openEngine(Files.move(root.resolve("data"), root.resolve("moved")));

        assertThat(run("SELECT * FROM d.p")).isEqualTo(before);
        assertThat(WatchedStore.litter(root)).isEmpty();
    }

    @Test
    void refusesAJournalThatItCannotTrust() throws IOException {
        crashInsideCommit();
        Path entry = WatchedStore.litter(root).stream()
                .filter(path -> path.toString().endsWith(".moves"))
                .findFirst()
                .orElseThrow();
        String text = Files.readString(entry);

        Files.writeString(entry, text.replace("k=1", "k=7"));
        assertThatThrownBy(this::restart).hasMessageContaining(entry + " is damaged");
        Files.writeString(entry, text.replace("skep-journal 1", "skep-journal 2"));
        assertThatThrownBy(this::restart).hasMessageContaining("newer version");
    }

    /** A kill cannot show a missing sync, as a power cut would. */
    @Test
    void syncsEachStepBeforeTheNextDependsOnIt() {
        List<WatchedStore.Call> calls = store.record();
        run("INSERT OVERWRITE d.e VALUES (9)");

        List<String> steps = calls.stream()
                .filter(WatchedStore.Call::changes)
                .map(call -> call.operation() + " " + roleOf(call.path()))
                .toList();
        assertThat(steps)
                .containsSubsequence(
                        "close staged",
                        "sync staged",
                        "sync moves",
                        "rename moves",
                        "sync journal",
                        "rename old",
                        "rename staged",
                        "sync external",
                        "delete moves",
                        "sync journal",
                        "delete staged");
    }

    private static String roleOf(String path) {
        if (path.contains(".moves")) {
            return "moves";
        }
        if (path.contains("/.skep-")) {
            return "staged";
        }
        return path.endsWith(".parquet") ? "old" : PathNames.name(path);
    }

    /** Leaves the old partitions retired, and one of the two new ones in place. */
    private void crashInsideCommit() {
        AtomicBoolean dead = new AtomicBoolean();
        boolean acknowledged = attempt(OVERWRITE, call -> {
            if (dead.get() || call.target().endsWith("/p/k=3")) {
                dead.set(true);
                throw new IOException("Input/output error");
            }
        });
        assertThat(acknowledged).isFalse();
        assertThat(root.resolve("data/warehouse/d.db/p/k=1")).doesNotExist();
    }

    private boolean attempt(String sql, WatchedStore.Watcher watcher) {
        store.watch(watcher);
        try {
            run(sql);
            return true;
        } catch (SkepException failure) {
            assertThat(failure.getMessage()).containsAnyOf("No space left on device", "Input/output error");
            return false;
        } finally {
            store.stopWatching();
        }
    }

    private void restart() {
        engine.close();
        engine = store.openEngine(root.resolve("data"));
    }

    /** The rows of every table, and how many data files each folder has. */
    private List<String> state() throws IOException {
        List<String> state = new ArrayList<>();
        for (String table : run("SHOW TABLES IN d")) {
            state.add(table + " "
                    + run("SELECT * FROM d." + table).stream().sorted().toList());
        }
        try (Stream<Path> paths = Files.walk(root)) {
            paths.filter(path -> Files.isDirectory(path) || path.toString().endsWith(".parquet"))
                    .map(path -> root.relativize(path).toString().replaceAll("part-.*", "file"))
                    .sorted()
                    .forEach(state::add);
        }
        return state;
    }

    private List<String> run(String sql) {
        try (TestSession session = new TestSession(engine, CodegenMode.NEVER)) {
            return session.lines(sql.replace("@", root.toString()));
        }
    }
}
