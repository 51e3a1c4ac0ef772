package io.skep.engine.storage;

import io.skep.engine.catalog.Catalog;
import io.skep.engine.catalog.Change;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one way in which an engine changes tables, and reads them while others do. Thread-safe. */
public final class Warehouse {
    private final Stores stores;
    private final String folder;
    private final Journal journal;
    private final Committer committer;
    private final ProtectedFolders protectedFolders;
    private final TableLocks locks = new TableLocks();
    /** Held from the planning of a commit to its end. */
    private final Lock commitTurn = new ReentrantLock(true);
    /** Held for writing while files and catalog disagree, and for reading while a file is listed or opened. */
    private final ReadWriteLock stillness = new ReentrantReadWriteLock();

    private final Set<Snapshot> snapshots = ConcurrentHashMap.newKeySet();
    private final List<Consumer<Claim>> listeners = new CopyOnWriteArrayList<>();

    /** Replays the journal. The caller must be the only user of the data folder. */
    public Warehouse(String dataFolder, Catalog catalog, Stores stores) {
        this.stores = stores;
        try {
            String data = stores.of(dataFolder).normalize(dataFolder);
            this.folder = catalog.warehouse();
            this.journal = new Journal(stores.of(data), data);
            this.committer = new Committer(stores, journal, catalog);
            this.protectedFolders = new ProtectedFolders(stores, data, folder);
            committer.recover();
        } catch (IOException failure) {
            throw new SkepException(
                            ErrorClass.MALFORMED_LOG_FILE,
                            "Cannot replay the journal in %s: %s.".formatted(dataFolder, WriteErrors.reason(failure)))
                    .causedBy(failure);
        }
    }

    public Stores stores() {
        return stores;
    }

    /** Waits until no earlier transaction has a claim that conflicts, or until {@code cancelled} says so. */
    public Transaction begin(List<Claim> claims, BooleanSupplier cancelled) {
        String id = UUID.randomUUID().toString();
        locks.acquire(id, List.copyOf(claims), cancelled);
        return new Transaction(this, id, List.copyOf(claims), new WorkFolders(id, stores, journal, folder), cancelled);
    }

    /**
     * Tells the listener of each claim of each commit, before any reader can see the change. It must be quick, and
     * must not throw.
     */
    public void onChange(Consumer<Claim> listener) {
        listeners.add(listener);
    }

    /** Keeps commits out while {@code reading} runs, so that what the catalog says and a {@link #snapshot} agree. */
    public <T extends @Nullable Object> T betweenCommits(Supplier<T> reading) {
        if (committer.hasUnsettled()) {
            retryUnsettled();
        }
        stillness.readLock().lock();
        try {
            return reading.get();
        } finally {
            stillness.readLock().unlock();
        }
    }

    /** The folders as they are now. The caller must close it. */
    public Snapshot snapshot(Collection<String> folders) {
        stillness.readLock().lock();
        try {
            PathSet watched = new PathSet(folders);
            committer.requireSettled(watched);
            Snapshot snapshot = new Snapshot(stores, watched, stillness.readLock(), snapshots::remove);
            snapshots.add(snapshot);
            return snapshot;
        } finally {
            stillness.readLock().unlock();
        }
    }

    /** Fails if a commit would refuse to empty or remove the path, so that a statement can stop before it works. */
    public void requireExpendable(String path) {
        try {
            protectedFolders.requireExpendable(path);
        } catch (IOException failure) {
            throw WriteErrors.cannotWrite(failure);
        }
    }

    void commit(String id, List<Claim> claims, List<FileChange> changes, WorkFolders work, List<Change> catalogChanges)
            throws IOException {
        commitTurn.lock();
        try {
            if (committer.hasUnsettled()) {
                retryUnsettled();
                committer.requireSettled(
                        new PathSet(changes.stream().flatMap(FileChange::paths).toList()));
            }
            List<Move> moves = new MovePlanner(stores, work, protectedFolders).plan(changes);
            committer.prepare(id, moves, work);
            stillness.writeLock().lock();
            try {
                committer.apply(id, moves, work, catalogChanges);
                tellSnapshots(moves, work);
                listeners.forEach(claims::forEach);
            } finally {
                failUnsettledSnapshots();
                stillness.writeLock().unlock();
            }
        } finally {
            commitTurn.unlock();
        }
    }

    void release(String id) {
        locks.release(id);
    }

    private void tellSnapshots(List<Move> moves, WorkFolders work) {
        List<Snapshot> affected = snapshots.stream()
                .filter(snapshot -> snapshot.watched().isTouchedBy(moves))
                .toList();
        if (!affected.isEmpty()) {
            Relocation commit = new Relocation(moves);
            affected.forEach(snapshot -> snapshot.follow(commit, work));
        }
    }

    private void failUnsettledSnapshots() {
        for (Snapshot snapshot : snapshots) {
            SkepException refusal = committer.refusalFor(snapshot.watched());
            if (refusal != null) {
                snapshot.fail(refusal);
            }
        }
    }

    private void retryUnsettled() {
        commitTurn.lock();
        stillness.writeLock().lock();
        try {
            committer.retryUnsettled();
        } finally {
            stillness.writeLock().unlock();
            commitTurn.unlock();
        }
    }
}
