package io.skep.engine.command.write;

import io.skep.engine.catalog.Table;
import io.skep.engine.filesystem.PathNames;
import io.skep.engine.storage.Transaction;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/** Chooses where new files wait, and what they are called. */
final class Staging {
    private static final AtomicLong LAST_STAMP = new AtomicLong();

    private Staging() {}

    /** A managed table stages beside its folder, which a later RENAME or DROP would carry off with all in it. */
    static String folderFor(Table table, Transaction transaction) {
        return transaction.stagingFolder(table.external() ? table.location() : PathNames.folderOf(table.location()));
    }

    /** Later names sort after earlier ones, so that a table's files are read in the order of its inserts. */
    static String newPrefix() {
        long now = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
        long stamp = LAST_STAMP.updateAndGet(last -> Math.max(last + 1, now));
        return "part-%014x-%08x-".formatted(stamp, ThreadLocalRandom.current().nextInt());
    }
}
