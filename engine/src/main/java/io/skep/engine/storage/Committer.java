package io.skep.engine.storage;

import io.skep.engine.catalog.Catalog;
import io.skep.engine.catalog.Change;
import io.skep.engine.error.SkepException;
import io.skep.engine.filesystem.PathNames;
import io.skep.engine.filesystem.WritableFileSystem;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Makes the moves of one commit at a time, and undoes those of a commit that fails or was cut off.
 *
 * <pre>
 * record the moves -> make them -> sync -> commit the catalog -> erase the record
 * </pre>
 *
 * The commit point is the catalog's, or the erasing if the catalog does not change. Until then the record means "undo".
 */
final class Committer {
    private final Stores stores;
    private final Journal journal;
    private final Catalog catalog;
    /** Commits that are done, but whose record may still be there. The catalog must go on vouching for them. */
    private final Set<String> unerased = new HashSet<>();

    private final List<Unsettled> unsettled = new CopyOnWriteArrayList<>();

    /** A commit that could not even be undone. {@code cleanUp} may run only once it is. */
    private record Unsettled(String id, List<Move> moves, Runnable cleanUp, Exception cause) {}

    Committer(Stores stores, Journal journal, Catalog catalog) {
        this.stores = stores;
        this.journal = journal;
        this.catalog = catalog;
    }

    /** Settles what the last run left, and deletes its work folders. */
    void recover() throws IOException {
        journal.open();
        List<String> leftovers = new ArrayList<>(journal.readWorkFolders());
        journal.readMoves().forEach((id, moves) -> {
            List<String> own = leftovers.stream()
                    .filter(path -> PathNames.name(path).startsWith(WorkFolders.PREFIX + id))
                    .toList();
            leftovers.removeAll(own);
            settle(id, moves, () -> discard(own));
        });
        discard(leftovers);
    }

    private void discard(List<String> workFolders) {
        workFolders.forEach(path -> WorkFolders.discard(path, stores, journal));
    }

    /** The step before {@link #apply}, which readers need not wait for. */
    void prepare(String id, List<Move> moves, WorkFolders work) throws IOException {
        if (moves.isEmpty()) {
            return;
        }
        try {
            journal.recordMoves(id, moves);
        } catch (IOException | RuntimeException | Error failure) {
            work.hold();
            settle(id, moves, work::release);
            throw failure;
        }
    }

    /** Returns if the commit happened, and throws if it did not. */
    void apply(String id, List<Move> moves, WorkFolders work, List<Change> catalogChanges) throws IOException {
        if (moves.isEmpty()) {
            if (!catalogChanges.isEmpty()) {
                catalog.apply(catalogChanges);
            }
            return;
        }
        try {
            for (Move move : moves) {
                stores.of(move.from()).rename(move.from(), move.to());
            }
            syncFolders(moves);
            if (catalogChanges.isEmpty()) {
                journal.eraseMoves(id);
            } else {
                catalog.apply(withReceipt(id, catalogChanges));
            }
        } catch (IOException | RuntimeException | Error failure) {
            work.hold();
            if (!settle(id, moves, work::release)) {
                throw failure;
            }
            return;
        }
        if (!catalogChanges.isEmpty()) {
            eraseCommitted(id);
        }
    }

    /** Adds the receipt of this commit, and drops those that no entry of the journal needs any more. */
    private List<Change> withReceipt(String id, List<Change> changes) {
        List<Change> all = new ArrayList<>(changes);
        for (String receipt : catalog.receipts()) {
            if (!unerased.contains(receipt)
                    && unsettled.stream().noneMatch(commit -> commit.id().equals(receipt))) {
                all.add(new Change.DropReceipt(receipt));
            }
        }
        all.add(new Change.PutReceipt(id));
        return all;
    }

    private void eraseCommitted(String id) {
        try {
            journal.eraseMoves(id);
        } catch (IOException failure) {
            unerased.add(id);
        }
    }

    boolean hasUnsettled() {
        return !unsettled.isEmpty();
    }

    void retryUnsettled() {
        for (Unsettled commit : List.copyOf(unsettled)) {
            unsettled.remove(commit);
            settle(commit.id(), commit.moves(), commit.cleanUp());
        }
    }

    /** Fails if the paths may hold a mix of old and new files. Any thread may call it. */
    void requireSettled(PathSet paths) {
        SkepException refusal = refusalFor(paths);
        if (refusal != null) {
            throw refusal;
        }
    }

    @Nullable
    SkepException refusalFor(PathSet paths) {
        for (Unsettled commit : unsettled) {
            if (paths.isTouchedBy(commit.moves())) {
                return WriteErrors.unsettled(journal.movesEntry(commit.id()), commit.cause());
            }
        }
        return null;
    }

    /** Undoes the moves unless the catalog has the commit, and returns whether it is known to have it. */
    private boolean settle(String id, List<Move> moves, Runnable cleanUp) {
        boolean committed;
        try {
            committed = catalog.receipts().contains(id);
            if (committed) {
                eraseCommitted(id);
            } else {
                undo(id, moves);
                journal.eraseMoves(id);
            }
        } catch (IOException | RuntimeException failure) {
            unsettled.add(new Unsettled(id, moves, cleanUp, failure));
            return false;
        }
        cleanUp.run();
        return committed;
    }

    /** It may be cut off and run again any number of times, as long as the work folders are still there. */
    private void undo(String id, List<Move> moves) throws IOException {
        for (Move move : moves.reversed()) {
            if (wasMade(move)) {
                if (!journal.hasMoves(id)) {
                    journal.recordMoves(id, moves);
                }
                stores.of(move.to()).rename(move.to(), move.from());
            }
        }
        syncFolders(moves);
    }

    private boolean wasMade(Move move) throws IOException {
        WritableFileSystem store = stores.of(move.from());
        boolean atSource = store.exists(move.from());
        boolean atTarget = store.exists(move.to());
        if (atSource && atTarget && WorkFolders.holds(move.to())) {
            // Someone has put a file where a retired one belongs, and neither may be lost.
            throw new FileAlreadyExistsException(move.from());
        }
        String source = PathNames.folderOf(move.from());
        if (!atSource && !atTarget && !store.exists(source) && !store.exists(PathNames.folderOf(move.to()))) {
            // The volume may not be mounted yet.
            throw new NoSuchFileException(source);
        }
        return atTarget && !atSource;
    }

    private void syncFolders(List<Move> moves) throws IOException {
        Set<String> folders = new LinkedHashSet<>();
        for (Move move : moves) {
            folders.add(PathNames.folderOf(move.to()));
            folders.add(PathNames.folderOf(move.from()));
        }
        List<String> present = new ArrayList<>();
        for (String folder : folders) {
            if (stores.of(folder).exists(folder)) {
                present.add(folder);
            }
        }
        stores.sync(present);
    }
}
